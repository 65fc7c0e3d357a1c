package sdk

import (
	"cmp"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"

	"github.com/bwmarrin/discordgo"
	"github.com/google/go-github/v93/github"
	"github.com/sendgrid/sendgrid-go/helpers/eventwebhook"
	"github.com/slack-go/slack"
	"github.com/slack-go/slack/slackevents"
	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
	"github.com/stripe/stripe-go/v85"
	stripewebhook "github.com/stripe/stripe-go/v85/webhook"
	twilio "github.com/twilio/twilio-go/client"
)

// receiver verifies and parses a webhook with an SDK, and returns the type that it found.
// The key is the secret or the public key. It writes nothing unless it accepts.
type receiver func(w http.ResponseWriter, r *http.Request, key string) (eventType string, err error)

var errSignature = errors.New("bad signature")

func body(r *http.Request) []byte {
	data, _ := io.ReadAll(r.Body) // A body cut short fails its signature.
	return data
}

func stripeGo(_ http.ResponseWriter, r *http.Request, secret string) (string, error) {
	event, err := stripewebhook.ConstructEvent(body(r), r.Header.Get("Stripe-Signature"), secret)
	if err != nil || event.Data == nil {
		return "", cmp.Or(err, errors.New("no data"))
	}
	object, known := map[any]any{
		"payment_intent": &stripe.PaymentIntent{}, "charge": &stripe.Charge{}, "invoice": &stripe.Invoice{},
		"checkout.session": &stripe.CheckoutSession{}, "subscription": &stripe.Subscription{}, "refund": &stripe.Refund{},
		"dispute": &stripe.Dispute{}, "setup_intent": &stripe.SetupIntent{}, "customer": &stripe.Customer{},
		"product": &stripe.Product{}, "price": &stripe.Price{},
	}[event.Data.Object["object"]]
	if !known {
		return "", nil
	}
	return string(event.Type), json.Unmarshal(event.Data.Raw, object)
}

func goGitHub(_ http.ResponseWriter, r *http.Request, secret string) (string, error) {
	payload, err := github.ValidatePayload(r, []byte(secret))
	if err != nil || github.EventForType(github.WebHookType(r)) == nil {
		return "", err
	}
	_, err = github.ParseWebHook(github.WebHookType(r), payload)
	return github.WebHookType(r), err
}

func slackGo(w http.ResponseWriter, r *http.Request, secret string) (string, error) {
	verifier, err := slack.NewSecretsVerifier(r.Header, secret)
	if err != nil {
		return "", err
	}
	payload := body(r)
	if _, err := verifier.Write(payload); cmp.Or(err, verifier.Ensure()) != nil {
		return "", errSignature
	}
	event, err := slackevents.ParseEvent(payload, slackevents.OptionNoVerifyToken())
	if handshake, ok := event.Data.(*slackevents.EventsAPIURLVerificationEvent); ok && err == nil {
		fmt.Fprint(w, handshake.Challenge)
		return event.Type, nil
	}
	return event.InnerEvent.Type, err
}

func standardWebhooks(_ http.ResponseWriter, r *http.Request, secret string) (string, error) {
	webhook, err := standardwebhooks.NewWebhook(secret)
	if err != nil {
		return "", err
	}
	var event struct{ Type string }
	payload := body(r)
	err = cmp.Or(webhook.Verify(payload, r.Header), json.Unmarshal(payload, &event))
	return event.Type, err
}

func twilioGo(w http.ResponseWriter, r *http.Request, token string) (string, error) {
	validator, payload := twilio.NewRequestValidator(token), body(r)
	if !validator.ValidateBody("http://"+r.Host+r.RequestURI, payload, r.Header.Get("X-Twilio-Signature")) {
		return "", errSignature
	}
	var event struct{ MessageStatus, SmsStatus, CallStatus string }
	if strings.Contains(r.Header.Get("Content-Type"), "json") {
		if err := json.Unmarshal(payload, &event); err != nil {
			return "", err
		}
	}
	form, _ := url.ParseQuery(string(payload))
	fmt.Fprint(w, "<Response></Response>")
	return cmp.Or(event.MessageStatus, event.SmsStatus, event.CallStatus, form.Get("MessageStatus"), form.Get("SmsStatus"), form.Get("CallStatus")), nil
}

func sendgridGo(_ http.ResponseWriter, r *http.Request, publicKey string) (string, error) {
	key, err := eventwebhook.ConvertPublicKeyBase64ToECDSA(publicKey)
	if err != nil {
		return "", err
	}
	payload := body(r)
	signature, timestamp := r.Header.Get(eventwebhook.VerificationHTTPHeader), r.Header.Get(eventwebhook.TimestampHTTPHeader)
	if valid, _ := eventwebhook.VerifySignature(key, payload, signature, timestamp); !valid {
		return "", errSignature
	}
	var events []struct{ Event string }
	if err := json.Unmarshal(payload, &events); err != nil || len(events) == 0 {
		return "", cmp.Or(err, errors.New("no events"))
	}
	return events[0].Event, nil
}

func discordGo(w http.ResponseWriter, r *http.Request, publicKey string) (string, error) {
	key, _ := hex.DecodeString(publicKey)
	if !discordgo.VerifyInteraction(r, key) {
		return "", errSignature
	}
	var interaction discordgo.Interaction
	if err := json.NewDecoder(r.Body).Decode(&interaction); err != nil {
		return "", err
	}
	answer := discordgo.InteractionResponse{Type: discordgo.InteractionResponseDeferredChannelMessageWithSource}
	if interaction.Type == discordgo.InteractionPing {
		answer.Type = discordgo.InteractionResponsePong
	}
	w.Header().Set("Content-Type", "application/json")
	return map[discordgo.InteractionType]string{
		discordgo.InteractionPing:                           "PING",
		discordgo.InteractionApplicationCommand:             "APPLICATION_COMMAND",
		discordgo.InteractionMessageComponent:               "MESSAGE_COMPONENT",
		discordgo.InteractionApplicationCommandAutocomplete: "APPLICATION_COMMAND_AUTOCOMPLETE",
		discordgo.InteractionModalSubmit:                    "MODAL_SUBMIT",
	}[interaction.Type], json.NewEncoder(w).Encode(answer)
}
