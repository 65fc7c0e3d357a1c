package signing

import (
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/specs"
)

// Vouches is the provider's answer to a receiver that posts a webhook back to have it verified. The
// payload has been through a JSON library by then, so its spelling is forgiven, and its order is not.
func Vouches(recipe *specs.Signature, secret string, header wire.Header, payload []byte) bool {
	if recipe == nil {
		return false
	}
	for _, body := range [][]byte{payload, recipe.Body().Style.Encode(payload), jsontext.Style{}.Encode(payload)} {
		if checked, _ := (Verifier{Recipe: recipe, Secret: secret}).Verify(&wire.Request{Header: header, Body: body}); checked.Valid {
			return true
		}
	}
	return false
}
