package signing

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/hmac"
	"crypto/rsa"
	"encoding/asn1"
	"encoding/base64"
	"encoding/hex"
	"math/big"
	"strings"

	"github.com/hookproof/hookproof/internal/keys"
	"github.com/hookproof/hookproof/internal/text/pattern"
	"github.com/hookproof/hookproof/specs"
)

// Encode writes a raw signature in the recipe's encoding.
func Encode(recipe *specs.Signature, raw []byte) string {
	switch recipe.Encoding {
	case "base64":
		return base64.StdEncoding.EncodeToString(raw)
	case "base64url":
		return base64.RawURLEncoding.EncodeToString(raw)
	case "plain":
		return string(raw)
	case "upper-hex":
		return strings.ToUpper(hex.EncodeToString(raw))
	default:
		return hex.EncodeToString(raw)
	}
}

// Decode is the inverse of Encode. It returns what it could decode of a malformed signature.
func Decode(recipe *specs.Signature, signature string) (raw []byte) {
	switch recipe.Encoding {
	case "base64":
		raw, _ = base64.StdEncoding.DecodeString(signature)
	case "base64url":
		raw, _ = base64.RawURLEncoding.DecodeString(signature)
	case "plain":
		raw = []byte(signature)
	default:
		raw, _ = hex.DecodeString(signature)
	}
	return raw
}

// sign returns the raw signature of text. It is empty for an unknown algorithm, such as a forger's "none".
func sign(recipe *specs.Signature, key []byte, text string) []byte {
	name, keyed := strings.CutPrefix(recipe.Algorithm, "hmac-")
	switch newHash := pattern.Hash(name); {
	case recipe.IsToken():
		return key
	case recipe.IsAsymmetric():
		// With no source of randomness, signing is deterministic and cannot fail.
		digest, hash := digest(recipe.Algorithm, text)
		signature, _ := keys.Private(recipe.Algorithm, key).Sign(nil, digest, hash)
		if recipe.JWT != nil && recipe.Algorithm == specs.ECDSA {
			var pair struct{ R, S *big.Int }
			_, _ = asn1.Unmarshal(signature, &pair)
			return append(pair.R.FillBytes(make([]byte, 32)), pair.S.FillBytes(make([]byte, 32))...)
		}
		return signature
	case newHash == nil:
		return nil
	default:
		h := newHash()
		if keyed {
			h = hmac.New(newHash, key)
		}
		h.Write([]byte(text))
		return h.Sum(nil)
	}
}

// digest returns what an asymmetric algorithm signs for text.
func digest(algorithm, text string) ([]byte, crypto.Hash) {
	hash := crypto.SHA256
	switch algorithm {
	case specs.Ed25519:
		return []byte(text), 0
	case "rsa-sha1":
		hash = crypto.SHA1
	case "rsa-sha512":
		hash = crypto.SHA512
	}
	h := hash.New()
	h.Write([]byte(text))
	return h.Sum(nil), hash
}

// verifies reports whether signature is that of text under a public key.
func verifies(recipe *specs.Signature, key crypto.PublicKey, text string, signature []byte) bool {
	digest, hash := digest(recipe.Algorithm, text)
	switch key := key.(type) {
	case ed25519.PublicKey:
		return ed25519.Verify(key, digest, signature)
	case *rsa.PublicKey:
		return rsa.VerifyPKCS1v15(key, hash, digest, signature) == nil
	case *ecdsa.PublicKey:
		if recipe.JWT == nil {
			return ecdsa.VerifyASN1(key, digest, signature)
		}
		return len(signature) == 64 && ecdsa.Verify(key, digest, new(big.Int).SetBytes(signature[:32]), new(big.Int).SetBytes(signature[32:]))
	default:
		return false
	}
}

// suits reports whether key is of the kind that the algorithm uses.
func suits(algorithm string, key crypto.PublicKey) bool {
	switch key.(type) {
	case ed25519.PublicKey:
		return algorithm == specs.Ed25519
	case *ecdsa.PublicKey:
		return algorithm == specs.ECDSA
	default:
		return key != nil && strings.HasPrefix(algorithm, "rsa-")
	}
}
