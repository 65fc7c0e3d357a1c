package server

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestADeliveryAndARunJudgeAnAnswerAlike(t *testing.T) {
	for _, c := range []struct {
		name, provider string
		status         int
		body, state    string
	}{
		{"success", "nexio", 200, "ok", "delivered"},
		{"a 2xx outside a rule that is only assumed", "taly", 202, "", "delivered"},
		{"a failure, which is retried", "nexio", 500, "", "pending"},
		{"a refusal in the body, which the provider takes for success", "nexio", 200, "bad signature", "failed"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := start(t, Options{})
			s.add(c.provider, serveWith(t, func(w http.ResponseWriter, _ *http.Request) {
				w.WriteHeader(c.status)
				fmt.Fprint(w, c.body)
			}).URL, `,"reject_body":"bad sig"`)
			d, run := s.send(c.provider, ""), s.call("POST /runs", `{"endpoint":"1","only":["delivery/genuine"],"wait":true}`)
			assert.Equal(t, c.state, d.Get("state").Str)
			assert.Equal(t, c.state == "delivered", d.Get("attempts.0.acknowledged").Bool())
			assert.Equal(t, c.state == "delivered", run.Get("verdict").Str == "pass")
		})
	}
}
