package curl_test

import (
	"encoding/base64"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/report/curl"
	"github.com/hookproof/hookproof/internal/testing/prerequisite"
	"github.com/hookproof/hookproof/internal/text/redact"
	"github.com/hookproof/hookproof/internal/wire"
)

const secret = `me:s3cret-%s-$HOME-\n-4f9a`

func writer() curl.Writer {
	return curl.Writer{Variables: []curl.Variable{{Name: "TOKEN", Value: secret}}, Secrets: redact.New(secret)}
}

func TestACommandSendsWhatHookproofSent(t *testing.T) {
	prerequisite.Command(t, "install curl", "curl", "--version")
	received := make(chan string, 1)
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		r.Header.Del("Connection")
		received <- fmt.Sprintf("%s %s %q %q", r.Method, r.RequestURI, r.Header, body)
	}))
	defer server.Close()
	header := func(name, value string) wire.Header { return wire.Header{{Name: name, Value: value}} }
	requests := []*wire.Request{
		{Body: []byte(`{"a":"Zoë's \"$(id)\" 5% !x ` + "`id`" + `"}`), Header: header("Content-Type", "application/json")},
		{Body: []byte("-{\n\t\"a\": \"%s \\n ! '\"\r\n}"), Header: header("X-Sig", "é\xff\x80")},
		{Body: []byte("@file\n"), Header: header("X-Sig", "")},
		{Body: []byte("@file"), Method: http.MethodPut, URL: "?a[]={b}&c=d"},
		{Method: http.MethodGet},
		{},
		{Header: header("X-Token", secret), Body: []byte(secret + "\n" + secret)},
		{Header: header("X-Token", secret[:len(secret)-1]+"x")},
		{Header: header("X-Token", "x"+secret[1:]), Body: []byte(secret[:9])},
		{Header: header("Authorization", "Basic "+base64.StdEncoding.EncodeToString([]byte(secret)))},
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 10 {
		body := make([]byte, random.IntN(200))
		for i := range body {
			body[i] = byte(random.IntN(256))
		}
		requests = append(requests, &wire.Request{Body: body})
	}
	for _, req := range requests {
		if req.URL = server.URL + "/hooks" + req.URL; req.Method == "" {
			req.Method = http.MethodPost
		}
		require.NotNil(t, wire.Client{Timeout: time.Minute}.Do(t.Context(), req).Response)
		want := <-received

		command, err := writer().Write(req)
		require.NoError(t, err)
		assert.NotContains(t, command.Line, "s3cret")
		assert.Equal(t, strings.ReplaceAll(report.Printable(command.Line), "\n", ""), command.Line, "it is one line that a terminal shows as it is")
		run := exec.Command("sh", "-c", command.Line)
		run.Env = []string{"PATH=" + os.Getenv("PATH")}
		for _, name := range command.Needs {
			run.Env = append(run.Env, name+"="+secret)
		}
		output, err := run.CombinedOutput()
		require.NoError(t, err, "%s\n%s", command.Line, output)
		assert.Equal(t, want, <-received, command.Line)
	}
}

func TestWhatCurlCannotRepeatGetsNoCommand(t *testing.T) {
	for want, req := range map[string]*wire.Request{
		"cannot pause or drop": {Drop: true},
		"holds a secret":       {Body: fmt.Appendf(nil, "%x", secret)},
	} {
		_, err := writer().Write(req)
		assert.ErrorContains(t, err, want)
	}
}
