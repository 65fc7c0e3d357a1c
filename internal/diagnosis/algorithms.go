package diagnosis

import (
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/pattern"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

func isHMAC(s *specs.Signature) bool { return strings.HasPrefix(s.Algorithm, "hmac-") }

func inAlgorithm(p *specs.Provider) []Mistake {
	s := p.Signature
	var others []string
	article := "an "
	switch {
	case isHMAC(s):
		others = []string{"hmac-sha256", "hmac-sha1", "hmac-sha512", "hmac-md5"}
	case strings.HasPrefix(s.Algorithm, "rsa-"):
		others = []string{"rsa-sha256", "rsa-sha1"}
	case !s.IsAsymmetric():
		others, article = []string{"sha256", "sha1", "sha512", "md5"}, "a plain "
	}
	var mistakes []Mistake
	right := strings.ToUpper(s.Algorithm)
	for _, algorithm := range others {
		if algorithm != s.Algorithm {
			mistakes = append(mistakes, Mistake{
				"other hashes", article + strings.ToUpper(algorithm), fmt.Sprintf("%s uses %s.", p.Title, right), "Compute the signature with " + right + ".",
				recipeChange(func(r *specs.Signature) { r.Algorithm = algorithm }),
			})
		}
	}
	switch {
	case isHMAC(s) && !s.Text.Uses("nonce", "secret", "key"):
		mistakes = append(mistakes, swapped())
	case pattern.Hash(s.Algorithm) != nil:
		mistakes = append(mistakes, Mistake{
			"an HMAC", "an HMAC, with the secret as its key", fmt.Sprintf("%s sends a plain %s of %s.", p.Title, right, s.Text.Words()),
			"Put the secret in the text, and hash that with no key.",
			recipeChange(func(r *specs.Signature) {
				r.Algorithm = "hmac-" + r.Algorithm
				r.Text = slices.DeleteFunc(slices.Clone(r.Text), func(part pattern.Part) bool { return part.Name == "secret" })
			}),
		})
	}
	return mistakes
}

func swapped() Mistake {
	return Mistake{
		"swapped arguments", "an HMAC with the key and the message swapped", "The secret is the key.",
		"Check the order of the arguments: PHP's hash_hmac takes the message before the key, and most other languages the key first.",
		func(s *signing.Signer, req *wire.Request) {
			key, _ := signing.Key(s.Recipe, s.Secret)
			s.Secret = signing.Text(s.Recipe, req, s.URL, signing.FormatTime(s.Recipe, s.Time))
			s.Recipe.Key, s.Recipe.Text = pattern.Of("secret"), pattern.Pattern{{Text: string(key)}}
		},
	}
}

// inChecksum lists the other ways in which libraries write a CRC32.
func inChecksum(p *specs.Provider) []Mistake {
	at := slices.IndexFunc(p.Signature.Text, func(part pattern.Part) bool {
		return part.Name == "body" && slices.Equal(part.Filters, []string{"crc32"})
	})
	if at < 0 {
		return nil
	}
	written := func(what string, write func(uint32) string) Mistake {
		return Mistake{
			"other forms of the CRC32", "a signature over the CRC32 " + what, p.Title + " writes it as an unsigned decimal number.",
			"Write the CRC32 in decimal with no sign: crc >>> 0 in JavaScript, sprintf('%u') in PHP.",
			func(s *signing.Signer, req *wire.Request) {
				s.Recipe.Text = slices.Clone(s.Recipe.Text)
				s.Recipe.Text[at] = pattern.Part{Text: write(crc32.ChecksumIEEE(req.Body))}
			},
		}
	}
	return []Mistake{
		written("in hex", func(sum uint32) string { return fmt.Sprintf("%08x", sum) }),
		written("as a signed number", func(sum uint32) string { return fmt.Sprint(int32(sum)) }), //nolint:gosec // The overflow is the mistake.
	}
}

// inToken lists the ways to expect more of a token than itself.
func inToken(p *specs.Provider) []Mistake {
	instead := fmt.Sprintf("%s sends %s.", p.Title, p.Signature.Describe())
	fix := fmt.Sprintf("Compare the whole of %s with what %s sends there, in constant time.", p.Signature.Place(), p.Title)
	var mistakes []Mistake
	add := func(kind, what string, change func(*specs.Signature)) {
		wrong := *p.Signature
		if change(&wrong); wrong.Describe() != p.Signature.Describe() {
			mistakes = append(mistakes, Mistake{kind, what, instead, fix, recipeChange(change)})
		}
	}
	add("an HMAC", "an HMAC-SHA256 of the body in place of the token", func(r *specs.Signature) {
		r.Algorithm, r.Encoding, r.Text = "hmac-sha256", "hex", pattern.Of("body")
	})
	add("other encodings", "the token as it is, with no label", func(r *specs.Signature) { r.Encoding, r.Format = "plain", pattern.Of("signature") })
	add("other encodings", "the token in Base64, with no label", func(r *specs.Signature) { r.Encoding, r.Format = "base64", pattern.Of("signature") })
	add("other header formats", "the token as Authorization: Bearer", func(r *specs.Signature) {
		r.Header, r.Field, r.Parameter = "Authorization", "", ""
		r.Encoding, r.Format = "plain", append(pattern.Pattern{{Text: "Bearer "}}, pattern.Of("signature")...)
	})
	return mistakes
}

// inClaims lists the other encodings of the body's hash in a JWT.
func inClaims(p *specs.Provider) (mistakes []Mistake) {
	jwt := *p.Signature.JWT
	if jwt.Claims == nil {
		return nil
	}
	for _, change := range [][2]string{{"hex", "base64"}, {"base64", "hex"}} {
		written := string(jwt.Claims.JSON())
		wrong := strings.ReplaceAll(written, "|"+change[0]+"}", "|"+change[1]+"}")
		if claims, err := document.YAML("claims", []byte(wrong)); err == nil && wrong != written {
			mistakes = append(mistakes, Mistake{
				"other encodings", "a token with the body's hash in " + change[1], fmt.Sprintf("%s writes it in %s.", p.Title, change[0]),
				"Encode the hash that you compute as " + change[0] + ".",
				recipeChange(func(r *specs.Signature) { r.JWT = &specs.JWT{Header: jwt.Header, Claims: claims} }),
			})
		}
	}
	return mistakes
}
