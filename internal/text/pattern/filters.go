package pattern

import (
	"crypto/hmac"
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"hash"
	"hash/crc32"
	"net/url"
	"strconv"
	"strings"

	"github.com/hookproof/hookproof/internal/text/jsontext"
)

func filterNames() []string {
	return []string{"md5", "sha1", "sha256", "sha384", "sha512", "hex", "base64", "unhex", "unbase64", "upper", "lower", "trim",
		"crc32", "base64url", "urlencode", "sorted", "hmac-md5", "hmac-sha1", "hmac-sha256", "hmac-sha384", "hmac-sha512"}
}

// Hash returns the constructor of the hash with this name, or nil.
func Hash(name string) func() hash.Hash {
	switch name {
	case "md5":
		return md5.New
	case "sha1":
		return sha1.New
	case "sha256":
		return sha256.New
	case "sha384":
		return sha512.New384
	case "sha512":
		return sha512.New
	default:
		return nil
	}
}

func apply(filter, text string, value func(name, arg string) string) (string, bool) {
	switch name, arg, _ := strings.Cut(filter, ":"); name {
	case "hex":
		return hex.EncodeToString([]byte(text)), true
	case "base64":
		return base64.StdEncoding.EncodeToString([]byte(text)), true
	case "unhex":
		raw, err := hex.DecodeString(text)
		return string(raw), err == nil
	case "unbase64":
		raw, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(text, "="))
		return string(raw), err == nil
	case "upper":
		return strings.ToUpper(text), true
	case "lower":
		return strings.ToLower(text), true
	case "trim":
		return strings.TrimPrefix(text, arg), true
	case "base64url":
		return base64.RawURLEncoding.EncodeToString([]byte(text)), true
	case "urlencode":
		// As PHP and Java write a form, which is what providers sign.
		return strings.ReplaceAll(url.QueryEscape(text), "~", "%7E"), true
	case "crc32":
		return strconv.FormatUint(uint64(crc32.ChecksumIEEE([]byte(text))), 10), true
	case "sorted":
		if !json.Valid([]byte(text)) {
			return text, true
		}
		return string(jsontext.Style{SortKeys: true}.Encode([]byte(text))), true
	default:
		name, keyed := strings.CutPrefix(name, "hmac-")
		h := Hash(name)()
		if keyed {
			h = hmac.New(Hash(name), []byte(value("key", "")))
		}
		h.Write([]byte(text))
		return string(h.Sum(nil)), true
	}
}
