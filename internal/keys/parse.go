package keys

import (
	"crypto"
	"crypto/ed25519"
	"crypto/x509"
	"encoding/base64"
	"encoding/hex"
	"encoding/pem"
	"errors"
	"strings"

	"github.com/go-jose/go-jose/v4"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// Parse reads a public key in any of the forms that providers show. For a certificate, it returns that too.
func Parse(text string) (crypto.PublicKey, *x509.Certificate, error) {
	text = strings.TrimSpace(text)
	for _, path := range []string{"key", "keys.0", "@this"} {
		var jwk jose.JSONWebKey
		if strings.HasPrefix(text, "{") && jwk.UnmarshalJSON([]byte(gjson.Get(text, path).Raw)) == nil && jwk.Public().Key != nil {
			return jwk.Public().Key, nil, nil
		}
	}
	// A label such as whpk_ is no part of the key.
	raw, _ := base64.StdEncoding.DecodeString(text[strings.LastIndex(text, "_")+1:])
	if block, _ := pem.Decode([]byte(text)); block != nil {
		raw = block.Bytes
	} else if decoded, err := hex.DecodeString(text); err == nil {
		raw = decoded
	}
	if len(raw) == ed25519.PublicKeySize {
		return ed25519.PublicKey(raw), nil, nil
	}
	if certificate, err := x509.ParseCertificate(raw); err == nil {
		return certificate.PublicKey, certificate, nil
	}
	if key, err := x509.ParsePKCS1PublicKey(raw); err == nil {
		return key, nil, nil
	}
	key, err := x509.ParsePKIXPublicKey(raw)
	if err != nil {
		return nil, nil, errors.New("the public key is malformed")
	}
	return key, nil, nil
}

// Raw returns the 32 bytes of an Ed25519 key, and the DER form of any other.
func Raw(key crypto.PublicKey) []byte {
	if raw, ok := key.(ed25519.PublicKey); ok {
		return raw
	}
	der, _ := x509.MarshalPKIXPublicKey(key)
	return der
}

// PEM writes a public key as OpenSSL does.
func PEM(key crypto.PublicKey) string {
	der, _ := x509.MarshalPKIXPublicKey(key)
	return string(pem.EncodeToMemory(&pem.Block{Type: "PUBLIC KEY", Bytes: der}))
}

// JWK writes a public key as a JSON Web Key.
func JWK(key crypto.PublicKey, id, algorithm string) string {
	jwk, _ := jose.JSONWebKey{Key: key, KeyID: id, Algorithm: algorithm, Use: "sig"}.MarshalJSON()
	return string(jsontext.Style{SortKeys: true}.Encode(jwk))
}
