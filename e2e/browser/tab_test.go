package browser

import (
	"bufio"
	"context"
	"flag"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/cli"
	"github.com/hookproof/hookproof/internal/demo/reference"
	"github.com/hookproof/hookproof/internal/testing/prerequisite"
)

const (
	secret   = "s3cr3t-of-the-test"
	token    = "the-control-token"
	patience = time.Minute
	markup   = `<img id=planted src=x onerror=document.title=1><script>document.title=1</script>`
)

var screenshots = flag.String("screenshots", "", "write screenshots to this `folder`")

// tab shows the page of a server of its own, whose clock is stopped. A script error, or anything
// that the page's security policy blocks, fails the test.
type tab struct {
	t          *testing.T
	ctx        context.Context
	link       *url.URL
	stopServer func()
}

func open(t *testing.T) *tab {
	t.Helper()
	prerequisite.Command(t, "install Debian's chromium", "chromium", "--version")
	b := &tab{t: t}
	b.serve()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath("chromium"), chromedp.WSURLReadTimeout(patience), chromedp.Flag("disable-lcd-text", true))
	ctx, stopBrowser := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), options...)
	b.ctx, _ = chromedp.NewContext(ctx)
	var watchers sync.WaitGroup
	t.Cleanup(func() {
		assert.NoError(t, chromedp.Cancel(b.ctx))
		stopBrowser()
		watchers.Wait()
	})
	require.NoError(t, chromedp.Do(b.ctx))
	console, dialogs := chromedp.Console(b.ctx), chromedp.Events(b.ctx, page.JavascriptDialogOpening)
	watchers.Go(func() {
		for message, closed := range console {
			if closed != nil {
				return
			}
			if message.Type == chromedp.ConsoleException || strings.Contains(message.Text, "Policy") {
				t.Errorf("the page reported: %s", message.Text)
			}
		}
	})
	watchers.Go(func() {
		for _, closed := range dialogs {
			if closed != nil {
				return
			}
			_, _ = chromedp.Call(b.ctx, page.HandleJavaScriptDialog, page.HandleJavaScriptDialogParams{Accept: true})
		}
	})
	b.do(chromedp.EmulateViewport(1440, 900), chromedp.Navigate(b.link.String()))
	b.sees("#no-rows", "Point a provider at your receiver")
	return b
}

func (b *tab) serve() {
	ctx, cancel := context.WithCancel(b.t.Context())
	output, stdout := io.Pipe()
	args := []string{"serve", "--listen=127.0.0.1:0", "--speed=0", "--token", token, "--data", b.t.TempDir()}
	exit := make(chan int, 1)
	go func() {
		defer stdout.Close()
		exit <- cli.Main(ctx, args, nil, stdout, os.Stderr)
	}()
	b.stopServer = sync.OnceFunc(func() {
		cancel()
		assert.Zero(b.t, <-exit)
	})
	b.t.Cleanup(b.stopServer)
	line, err := bufio.NewReader(output).ReadString('\n')
	require.NoError(b.t, err)
	go io.Copy(io.Discard, output) //nolint:errcheck // It ends with the server.
	b.link, err = url.Parse(regexp.MustCompile(`http://\S+`).FindString(line))
	require.NoError(b.t, err)
}

// post uses the control API behind the page's back.
func (b *tab) post(path, body string, args ...any) {
	b.t.Helper()
	req, err := http.NewRequest(http.MethodPost, "http://"+b.link.Host+"/control/v1"+path, strings.NewReader(fmt.Sprintf(body, args...)))
	require.NoError(b.t, err)
	req.Header.Set("Authorization", "Bearer "+token)
	resp, err := http.DefaultClient.Do(req)
	require.NoError(b.t, err)
	defer resp.Body.Close()
	answer, _ := io.ReadAll(resp.Body)
	require.Less(b.t, resp.StatusCode, 300, "%s", answer)
}

func (b *tab) add(provider, target string) {
	b.post("/endpoints", `{"provider":%q,"url":%q,"secret":%q}`, provider, target, secret)
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	require.NoError(b.t, chromedp.Do(ctx, steps...))
}

func (b *tab) eval(script string, args ...any) string {
	b.t.Helper()
	result, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+fmt.Sprintf(script, args...)+")"))
	require.NoError(b.t, err)
	return result
}

// sees waits until the first element that matches is visible and has the text.
func (b *tab) sees(selector, text string) {
	b.t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(20 * time.Millisecond) {
		shown := b.eval(`(e => e?.checkVisibility() ? "shown: " + e.innerText : "")(document.querySelector(%q))`, selector)
		if shown != "" && strings.Contains(shown, text) {
			return
		}
		require.False(b.t, time.Now().After(deadline), "%s never had %q; it is %q", selector, text, shown)
	}
}

func (b *tab) click(selector string) {
	b.t.Helper()
	b.sees(selector, "")
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

func (b *tab) press(keys ...string) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(strings.Join(keys, "")))
}

// tabTo presses Tab until the element has the focus.
func (b *tab) tabTo(selector string) {
	b.t.Helper()
	b.sees(selector, "")
	for i := 0; b.eval("document.activeElement.matches(%q)", selector) != "true"; i++ {
		require.Less(b.t, i, 80, "the keyboard does not reach %s", selector)
		b.press("\t")
	}
}

func (b *tab) scheme(name string) {
	_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: name}},
	})
	require.NoError(b.t, err)
}

// look checks that nothing sticks out of the window, and takes a screenshot if asked to.
func (b *tab) look(name string) {
	b.t.Helper()
	assert.Equal(b.t, "0", b.eval("document.documentElement.scrollWidth - document.documentElement.clientWidth"), name)
	if *screenshots != "" {
		image, err := chromedp.Run(b.ctx, chromedp.FullScreenshot(100))
		require.NoError(b.t, err)
		require.NoError(b.t, os.WriteFile(filepath.Join(*screenshots, name+".png"), image, 0o644))
	}
}

// lookEverywhere looks in the dark and at a phone's width too.
func (b *tab) lookEverywhere(name string) {
	b.t.Helper()
	for _, scheme := range []string{"dark", "light"} {
		b.scheme(scheme)
		for _, width := range []int64{375, 1440} {
			b.do(chromedp.EmulateViewport(width, 900))
			b.look(fmt.Sprint(name, "-", scheme, "-", width))
		}
	}
}

// staysText checks that no markup has become an element or has run.
func (b *tab) staysText() {
	b.t.Helper()
	assert.Equal(b.t, "null false", b.eval(`document.querySelector("#planted") + " " + (document.title === "1")`))
}

// receiver is the reference receiver, which can be made to fail.
type receiver struct {
	url, probe string
	status     atomic.Int32
}

func newReceiver(t *testing.T, provider string, flawed bool) *receiver {
	handler, err := reference.New(reference.Config{Provider: provider, Secret: secret, Flawed: flawed})
	require.NoError(t, err)
	rc := &receiver{}
	base := serveWith(t, func(w http.ResponseWriter, r *http.Request) {
		if status := int(rc.status.Load()); status != 0 {
			w.Header().Set("Content-Type", "application/json")
			w.WriteHeader(status)
			fmt.Fprint(w, `{"error":"database is locked"}`)
			return
		}
		handler.ServeHTTP(w, r)
	})
	rc.url, rc.probe = base+"/webhooks", base+"/orders/{ref}"
	return rc
}

func serveWith(t *testing.T, handler http.HandlerFunc) string {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL
}
