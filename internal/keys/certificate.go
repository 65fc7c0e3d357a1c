package keys

import (
	"cmp"
	"crypto"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/asn1"
	"encoding/pem"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/hookproof/hookproof/specs"
)

// Card is how a webhook names its key. A forger changes it apart from the key that signs.
type Card struct {
	ID, URL string
	// Chain is empty unless the recipe has certificates.
	Chain Chain
}

// Chain is a key's certificate, its issuer's and the root's, as DER.
type Chain [][]byte

// PEM writes the certificates one after the other.
func (c Chain) PEM() string {
	var out strings.Builder
	for _, der := range c {
		out.Write(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: der}))
	}
	return out.String()
}

// Certify returns the chain of the key with this seed. The names in it do not depend on the seed, so
// only their signatures tell two chains apart.
func Certify(recipe *specs.Signature, seed []byte) Chain {
	want := cmp.Or(recipe.PublicKey.Certificate, &specs.Certificate{})
	return remember(fmt.Sprint("chain ", recipe.Algorithm, *want, string(seed)), func() Chain {
		rootKey, issuerKey := ecdsaKey(append([]byte("root:"), seed...)), ecdsaKey(append([]byte("issuer:"), seed...))
		root := issue(authority("hookproof test root", nil), rootKey, nil, rootKey)
		issuer := issue(authority("hookproof test issuer", want.IssuerExtensions), issuerKey, root, rootKey)
		leaf := template(cmp.Or(want.Name, "hookproof test signer"), want.Extensions)
		leaf.KeyUsage = x509.KeyUsageDigitalSignature
		return Chain{issue(leaf, Private(recipe.Algorithm, seed), issuer, issuerKey).Raw, issuer.Raw, root.Raw}
	})
}

func template(name string, extensions []string) *x509.Certificate {
	c := &x509.Certificate{
		Subject:               pkix.Name{CommonName: name},
		NotBefore:             time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC),
		NotAfter:              time.Date(2100, 1, 1, 0, 0, 0, 0, time.UTC),
		BasicConstraintsValid: true,
	}
	for _, dotted := range extensions {
		var id asn1.ObjectIdentifier
		for part := range strings.SplitSeq(dotted, ".") {
			n, _ := strconv.Atoi(part)
			id = append(id, n)
		}
		c.ExtraExtensions = append(c.ExtraExtensions, pkix.Extension{Id: id, Value: asn1.NullBytes})
	}
	return c
}

func authority(name string, extensions []string) *x509.Certificate {
	c := template(name, extensions)
	c.IsCA, c.KeyUsage = true, x509.KeyUsageCertSign|x509.KeyUsageCRLSign
	return c
}

// issue signs c. A spec's validation has ruled out what could make that fail.
func issue(c *x509.Certificate, key crypto.Signer, parent *x509.Certificate, parentKey crypto.Signer) *x509.Certificate {
	public, _ := x509.MarshalPKIXPublicKey(key.Public())
	digest := stretch(public)
	c.SerialNumber, c.SubjectKeyId = new(big.Int).SetBytes(digest[:16]), digest[:20]
	der, _ := x509.CreateCertificate(nil, c, cmp.Or(parent, c), key.Public(), steady{parentKey})
	if issued, err := x509.ParseCertificate(der); err == nil {
		return issued
	}
	return c
}

// steady signs without randomness, which for ECDSA follows RFC 6979.
type steady struct{ crypto.Signer }

func (s steady) Sign(_ io.Reader, digest []byte, opts crypto.SignerOpts) ([]byte, error) {
	return s.Signer.Sign(nil, digest, opts)
}
