// Package keys derives key pairs and certificates from a seed, so that what a receiver trusts stays
// the same from one run to the next with no file to keep. They are for tests only.
package keys

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/rsa"
	"crypto/sha256"
	"math/big"
	"math/rand/v2"
	"strings"
	"sync"

	"github.com/google/uuid"

	"github.com/hookproof/hookproof/specs"
)

// Forger is the seed of the key pair that forgeries are signed with. One will do, and RSA keys are slow to make.
const Forger = "the key of hookproof's forger"

// Private returns the key of an asymmetric algorithm.
func Private(algorithm string, seed []byte) crypto.Signer {
	switch {
	case algorithm == specs.Ed25519:
		return ed25519.NewKeyFromSeed(stretch(seed))
	case strings.HasPrefix(algorithm, "rsa-"):
		return remember("rsa "+string(seed), func() *rsa.PrivateKey { return rsaKey(seed) })
	default:
		return ecdsaKey(seed)
	}
}

// ID returns the name by which a webhook refers to the key.
func ID(seed []byte) string { return uuid.NewSHA1(uuid.Nil, stretch(stretch(stretch(seed)))).String() }

// derived holds what is slow to make. Each entry depends on its name alone.
var derived sync.Map

func remember[T any](name string, derive func() T) T {
	once, _ := derived.LoadOrStore(name, sync.OnceValue(derive))
	return once.(func() T)()
}

func stretch(seed []byte) []byte {
	sum := sha256.Sum256(append([]byte("hookproof key pair:"), seed...))
	return sum[:]
}

func ecdsaKey(seed []byte) *ecdsa.PrivateKey {
	for {
		// About one seed in four billion is outside the curve's order.
		seed = stretch(seed)
		if private, err := ecdsa.ParseRawPrivateKey(elliptic.P256(), seed); err == nil {
			return private
		}
	}
}

// rsaKey finds the primes itself, because rsa.GenerateKey never gives the same key twice.
func rsaKey(seed []byte) *rsa.PrivateKey {
	const exponent = 65537
	random, one := rand.NewChaCha8([32]byte(stretch(seed))), big.NewInt(1)
	for {
		p, q := prime(random), prime(random)
		totient := new(big.Int).Mul(new(big.Int).Sub(p, one), new(big.Int).Sub(q, one))
		if d := new(big.Int).ModInverse(big.NewInt(exponent), totient); d != nil {
			key := &rsa.PrivateKey{PublicKey: rsa.PublicKey{N: new(big.Int).Mul(p, q), E: exponent}, D: d, Primes: []*big.Int{p, q}}
			key.Precompute()
			return key
		}
	}
}

// prime returns one of 1024 bits. A sieve spares nine in ten candidates the costly test.
func prime(random *rand.ChaCha8) *big.Int {
	const window = 1 << 15
	for {
		raw := make([]byte, 128)
		_, _ = random.Read(raw) // It cannot fail.
		raw[0] |= 0xc0
		start, rest := new(big.Int).SetBytes(raw), new(big.Int)
		composite, skipped := make([]bool, window), make([]bool, window)
		for small := 2; small < window; small++ {
			if composite[small] {
				continue
			}
			first := (small - int(rest.Mod(start, big.NewInt(int64(small))).Int64())) % small
			for i := 0; i < window; i += small {
				composite[i] = true
				if first+i < window {
					skipped[first+i] = true
				}
			}
		}
		for offset, skip := range skipped {
			if !skip && rest.Add(start, big.NewInt(int64(offset))).ProbablyPrime(0) {
				return rest
			}
		}
	}
}
