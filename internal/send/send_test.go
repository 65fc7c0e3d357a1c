package send_test

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/demo/reference"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/send"
	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/specs"
)

const secret = "not-to-be-printed-0012e3"

func settings(t *testing.T, provider string, handler http.Handler) config.Receiver {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return config.Receiver{Provider: provider, URL: server.URL + "/webhooks", Secret: secret}
}

func storyOf(t *testing.T, provider string, kind story.Kind) *story.Story {
	p, err := specs.BuiltIn(provider, nil)
	require.NoError(t, err)
	stories := story.OfKind(p.Stories, kind)
	require.NotEmpty(t, stories)
	return stories[0]
}

func TestEveryStoryOfTheCoreProvidersIsAcknowledged(t *testing.T) {
	for _, provider := range []string{"tebex", "taxamo", "nexio", "taly"} {
		receiver, err := reference.New(reference.Config{Provider: provider, Secret: secret})
		require.NoError(t, err)
		r := settings(t, provider, receiver)
		p, err := r.Spec()
		require.NoError(t, err)
		require.NotEmpty(t, p.Stories, provider)
		for _, s := range p.Stories {
			result, err := send.Send(t.Context(), r, send.What{Story: s.Name})

			require.NoError(t, err)
			assert.Equal(t, report.VerdictPass, result.Verdict, "%s %s: %s", provider, s.Name, result.Reason)
			var want, sent []string
			for _, step := range s.Steps {
				want = append(want, step.Types()...)
			}
			for _, x := range result.Exchanges {
				sent = append(sent, x.Label)
			}
			assert.Equal(t, want, sent)
		}
	}
}

func TestAStoryGoesOnAfterARefusalAndShowsIt(t *testing.T) {
	r := settings(t, "tebex", http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if body, _ := io.ReadAll(r.Body); gjson.GetBytes(body, "type").Str == "payment.completed" {
			http.Error(w, secret, http.StatusInternalServerError)
		}
	}))
	r.Set = []string{"reference=tbx-mine"}

	result, err := send.Send(t.Context(), r, send.What{Story: storyOf(t, "tebex", story.KindRefunded).Name})

	require.NoError(t, err)
	assert.Regexp(t, `(?s)1\. payment.completed +paid +500 .*✗\n *2\. payment.refunded +refunded +200 OK`, result.Story.String())
	assert.Equal(t, "paid back", result.Story.Due)
	assert.Contains(t, result.Reason, "payment.completed got 500")
	assert.Contains(t, fmt.Sprint(result.Exchanges[0].Response), "[redacted]")
}

func TestTheAPIShowsTheOrderWhileItsStoryIsPlayed(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	api := listener.Addr().String()
	r := settings(t, "stripe", http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		for _, path := range []string{"/v1/nowhere", "/v1/events/" + gjson.GetBytes(body, "id").Str} {
			answer, err := http.Get("http://sk_test_1:@" + api + path)
			if assert.NoError(t, err) && answer.Body.Close() == nil && path != "/v1/nowhere" {
				w.WriteHeader(answer.StatusCode)
			}
		}
	}))
	require.NoError(t, listener.Close())
	r.APIListen, r.Settle = api, time.Nanosecond

	for _, what := range []send.What{{Story: storyOf(t, "stripe", story.KindRefunded).Name}, {Event: "charge.refunded"}} {
		result, err := send.Send(t.Context(), r, what)

		require.NoError(t, err)
		assert.Equal(t, report.VerdictPass, result.Verdict, result.Reason)
		assert.Regexp(t, `/v1/nowhere, and got 404. The spec lacks that route.*GET /v1/events/\S+, and got 200`, result.Notes)
	}
}

func TestMistakesAreRefusedBeforeAnythingIsSent(t *testing.T) {
	r := settings(t, "tebex", http.HandlerFunc(func(http.ResponseWriter, *http.Request) { t.Error("something was sent") }))
	for want, what := range map[string]send.What{`"nonsense"`: {Story: "nonsense"}, "with no EVENT": {Story: "paid", Event: "payment.completed"}} {
		_, err := send.Send(t.Context(), r, what)
		assert.ErrorContains(t, err, want)
	}
}
