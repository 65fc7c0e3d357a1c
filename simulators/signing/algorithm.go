package signing

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/hmac"
	"crypto/sha256"
	"crypto/x509"
	"encoding/base64"
	"encoding/hex"
	"encoding/pem"
	"errors"
	"strings"

	"github.com/hookproof/hookproof/internal/pattern"
	"github.com/hookproof/hookproof/specs"
)

// Encode writes a raw signature in the recipe's encoding.
func Encode(recipe *specs.Signature, raw []byte) string {
	switch recipe.Encoding {
	case "base64":
		return base64.StdEncoding.EncodeToString(raw)
	case "base64url":
		return base64.RawURLEncoding.EncodeToString(raw)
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
	default:
		raw, _ = hex.DecodeString(signature)
	}
	return raw
}

func sign(algorithm string, key, text []byte) []byte {
	switch algorithm {
	case specs.Ed25519:
		return ed25519.Sign(ed25519Key(key), text)
	case specs.ECDSA:
		digest := sha256.Sum256(text)
		// With no source of randomness, signing follows RFC 6979 and cannot fail.
		signature, _ := ecdsaKey(key).Sign(nil, digest[:], crypto.SHA256)
		return signature
	default:
		mac := hmac.New(pattern.Hash(strings.TrimPrefix(algorithm, "hmac-")), key)
		mac.Write(text)
		return mac.Sum(nil)
	}
}

// Key pairs are derived from the secret, so that a receiver's public key stays the same from one
// run to the next with no file to keep.
func keySeed(key []byte) []byte {
	seed := sha256.Sum256(append([]byte("hookproof key pair:"), key...))
	return seed[:]
}

func ed25519Key(key []byte) ed25519.PrivateKey { return ed25519.NewKeyFromSeed(keySeed(key)) }

func ecdsaKey(key []byte) *ecdsa.PrivateKey {
	for {
		// About one seed in four billion is outside the curve's order.
		key = keySeed(key)
		if private, err := ecdsa.ParseRawPrivateKey(elliptic.P256(), key); err == nil {
			return private
		}
	}
}

// PublicKey returns the key that a receiver needs for an asymmetric recipe: hex for Ed25519, and
// Base64 of the DER form for ECDSA. It returns "" for any other recipe.
func PublicKey(recipe *specs.Signature, secret string) string {
	if !recipe.IsAsymmetric() {
		return ""
	}
	key, _ := Key(recipe, secret)
	if recipe.Algorithm == specs.Ed25519 {
		return hex.EncodeToString(ed25519Key(key)[ed25519.SeedSize:])
	}
	der, _ := x509.MarshalPKIXPublicKey(&ecdsaKey(key).PublicKey)
	return base64.StdEncoding.EncodeToString(der)
}

// verifier returns a function that checks raw signatures of text under a public key.
func verifier(algorithm, publicKey string, text []byte) (func(signature []byte) bool, error) {
	publicKey = strings.TrimSpace(publicKey)
	if algorithm == specs.Ed25519 {
		key, err := hex.DecodeString(publicKey)
		if err != nil || len(key) != ed25519.PublicKeySize {
			return nil, errors.New("the public key is malformed: give its 64 hex characters")
		}
		return func(signature []byte) bool { return ed25519.Verify(key, text, signature) }, nil
	}
	der, _ := base64.StdEncoding.DecodeString(publicKey)
	if block, _ := pem.Decode([]byte(publicKey)); block != nil {
		der = block.Bytes
	}
	parsed, _ := x509.ParsePKIXPublicKey(der)
	key, ok := parsed.(*ecdsa.PublicKey)
	if !ok {
		return nil, errors.New("the public key is malformed: give the ECDSA key as Base64 or PEM")
	}
	digest := sha256.Sum256(text)
	return func(signature []byte) bool { return ecdsa.VerifyASN1(key, digest[:], signature) }, nil
}
