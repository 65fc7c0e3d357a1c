package server

import (
	"cmp"
	_ "embed"
	"html/template"
	"net/http"
	"strings"
	"sync"

	"github.com/hookproof/hookproof/internal/serve/service"
	"github.com/hookproof/hookproof/internal/story"
)

// The page has no script. Its form may lead anywhere, because the answer is a redirect to the shop.
const checkoutPolicy = "default-src 'none'; style-src 'self'; img-src 'self'; base-uri 'none'; frame-ancestors 'none'"

//go:embed checkout.html
var checkoutHTML string

var checkoutTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("").Parse(checkoutHTML)) })

type checkoutPage struct {
	service.Checkout
	Buttons     []button
	Back, Error string
	NeedsToken  bool
	Stepwise    bool
}

type button struct {
	Name, Title, Summary, Tone string
	Ends                       story.Holding
}

func (s *server) showCheckout(w http.ResponseWriter, r *http.Request) {
	checkout, err := s.service.Orders.Checkout(r.PathValue("key"))
	s.writeCheckout(w, checkoutPage{Checkout: checkout}, err)
}

// payCheckout plays the chosen story, and sends the buyer back to the shop. Anyone can start a
// checkout, so paying one needs the token, as every other way to make an event does.
func (s *server) payCheckout(w http.ResponseWriter, r *http.Request) {
	r.Body = http.MaxBytesReader(w, r.Body, maxBody)
	checkout, err := s.service.Orders.Checkout(r.PathValue("key"))
	shown := checkoutPage{Checkout: checkout, Stepwise: r.PostFormValue("stepwise") != ""}
	switch access := s.access; {
	case err != nil || access.Token == "" || access.hasToken(r):
	case access.isToken(strings.TrimSpace(r.PostFormValue("token"))):
		access.remember(w)
	default:
		shown.NeedsToken, err = true, service.Refuse(service.ErrUntrusted, "this server has a token: enter it, and choose again")
	}
	playing := service.Playing{Story: r.PostFormValue("story"), Wait: true}
	if shown.Stepwise {
		playing.Steps = 1
	}
	// A second click on the same button goes where the first one did.
	chosen := checkout.Order.Story
	if err == nil && (chosen == "" || chosen != playing.Story) {
		var order service.Order
		order, err = s.service.Orders.Play(r.Context(), r.PathValue("key"), playing)
		chosen = order.Story
	}
	if err != nil {
		s.writeCheckout(w, shown, err)
		return
	}
	http.Redirect(w, r, cmp.Or(checkout.Return(chosen), r.URL.Path), http.StatusSeeOther)
}

func (s *server) writeCheckout(w http.ResponseWriter, shown checkoutPage, err error) {
	shown.Back = shown.Return(shown.Order.Story)
	for _, each := range shown.Stories {
		tone := map[story.Holding]string{story.Goods: "good", story.InForce: "good", story.Nothing: "bad"}[each.Ends()]
		title := strings.NewReplacer("-", " ", "_", " ").Replace(each.Name)
		shown.Buttons = append(shown.Buttons, button{each.Name, title, each.Summary, cmp.Or(tone, "idle"), each.Ends()})
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Content-Security-Policy", checkoutPolicy)
	if err != nil {
		shown.Error = s.service.Redact(err.Error())
		w.WriteHeader(statusOf(err))
	}
	_ = checkoutTemplate().Execute(w, shown) // The caller has gone.
}
