package wire

import (
	"bufio"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// answering returns the URL of a server that gives one raw answer, and the raw request that it got.
func answering(t *testing.T, answer string) (url string, request <-chan string) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	t.Cleanup(func() { listener.Close() })
	got := make(chan string, 1)
	go func() {
		conn, err := listener.Accept()
		if err != nil {
			return
		}
		defer conn.Close()
		var raw strings.Builder
		if req, err := http.ReadRequest(bufio.NewReader(io.TeeReader(conn, &raw))); err == nil {
			_, _ = io.Copy(io.Discard, req.Body)
		}
		got <- raw.String()
		_, _ = io.WriteString(conn, answer)
	}()
	return "http://" + listener.Addr().String(), got
}

func TestARequestIsWrittenAsItIsGiven(t *testing.T) {
	url, request := answering(t, "HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 202 Accepted\r\nContent-Length: 2\r\n\r\nok")

	x := Client{Timeout: time.Minute}.Do(t.Context(), &Request{Method: "PUT", URL: url + "/a?b", Header: Header{{"z-last", "1"}, {"A-FIRST", "2"}}, Body: []byte("{}")})

	assert.Equal(t, "PUT /a?b HTTP/1.1\r\nHost: "+url[len("http://"):]+"\r\nz-last: 1\r\nA-FIRST: 2\r\nContent-Length: 2\r\nConnection: close\r\n\r\n{}", <-request)
	assert.Equal(t, "202 Accepted", x.Outcome())
	assert.Equal(t, "ok", string(x.Response.Body))
}

func TestALongAnswerIsCutShort(t *testing.T) {
	url, _ := answering(t, "HTTP/1.1 200 OK\r\n\r\n"+strings.Repeat("a", 2*MaxBody))

	x := Client{Timeout: time.Minute}.Do(t.Context(), &Request{Method: "GET", URL: url})

	assert.Len(t, x.Response.Body, MaxBody)
	assert.True(t, x.Response.Truncated)
}

func TestAHeaderCannotAddALine(t *testing.T) {
	url, _ := answering(t, "")

	x := Client{Timeout: time.Minute}.Do(t.Context(), &Request{Method: "GET", URL: url, Header: Header{{"X-Id", "1\r\nX-Admin: yes"}}})

	assert.True(t, x.Failed(Invalid))
}

func FuzzReadingAnAnswer(f *testing.F) {
	f.Add("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nok\r\n0\r\n\r\n")
	f.Add("HTTP/1.1 100 Continue\r\n\r\nHTTP/1.0 000\r\n\r\n")
	f.Fuzz(func(t *testing.T, answer string) {
		if resp, err := read(&io.LimitedReader{R: strings.NewReader(answer), N: maxHeader}, "POST"); err == nil {
			assert.GreaterOrEqual(t, resp.Status, 200)
			assert.LessOrEqual(t, len(resp.Body), MaxBody)
		}
	})
}
