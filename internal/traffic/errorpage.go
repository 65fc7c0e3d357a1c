package traffic

import (
	"bytes"
	"regexp"
	"sync"

	"github.com/hookproof/hookproof/internal/wire"
)

type errorPage struct {
	name  string
	marks *regexp.Regexp
}

// errorPages holds what each stack prints when a handler fails. A notice or a warning is left out, since the handler goes on after it.
var errorPages = sync.OnceValue(func() (pages []errorPage) {
	for _, page := range [][2]string{
		{"PHP's fatal error", `(?:Fatal|Parse) error(?:</b>)?: |Uncaught [\w\\]*(?:Exception|Error)\b|(?m:^#\d+ \S+\.php\(\d+\): )|Whoops[,!] (?:looks like something went wrong|There was an error)|There has been a critical error on (?:this|your) website`},
		{"a Python traceback", `Traceback \(most recent call last\)|File (?:\\?"|&quot;)[^\n"]+\.py(?:\\?"|&quot;), line \d+|Werkzeug Debugger|<th[^>]*>Exception Type:</th>`},
		{"a JavaScript stack trace", `\bat (?:async )?(?:[^\n()]{1,200} \()?(?:node:[\w/]+|[^\s()]+\.[cm]?[jt]sx?):\d+:\d+`},
		{"a Java stack trace", `\bat [\w$./<>]+\([\w$]+\.(?:java|kt|scala|groovy):\d+\)|Whitelabel Error Page|Exception in thread \\?"`},
		{"a .NET stack trace", `\.(?:cs|vb|fs):line \d+|\bSystem(?:\.\w+)*\.\w*Exception: |Server Error in '[^']*' Application|An unhandled exception occurred`},
		{"a Ruby backtrace", "\\.rb:\\d+:in [`'&]|Action Controller: Exception caught|We(?:'|&#39;)re sorry, but something went wrong"},
		{"a Go panic", `goroutine \d+ \[running\]|panic: runtime error`},
		{"a Rust panic", `thread '[^']*' panicked at`},
		{"an Elixir exception", `\*\* \([\w.]+Error\) `},
		{"a Perl error", `<h1>Software error:</h1>|\bat \S+\.p[lm] line \d+`},
		{"a database error", `SQLSTATE\[\w{5}\]|You have an error in your SQL syntax|Error establishing a database connection`},
		{"a server's error page", `(?i)(?:<title>|<h1>|\A)\s*(?:50[0-4] ?-? ?)?(?:Internal Server Error|Bad Gateway|Service Unavailable)\s*(?:<|\z)`},
	} {
		pages = append(pages, errorPage{page[0], regexp.MustCompile(page[1])})
	}
	return pages
})

// ErrorPage names the kind of error page or stack trace that an answer's body is, or returns "".
// Text that the request itself holds is an echo, and does not count.
func ErrorPage(x *wire.Exchange) string {
	const shortest = len("Bad Gateway")
	if x.Response == nil || len(x.Response.Body) < shortest {
		return ""
	}
	body := x.Response.Body
	if !bytes.ContainsAny(body, " [") {
		return "" // Every mark has one of these, and a plain acknowledgement often has neither.
	}
	if ends := 4 << 10; len(body) > 2*ends {
		body = bytes.Join([][]byte{body[:ends], body[len(body)-ends:]}, []byte("\n")) // A page starts with the error, or is cut short by it.
	}
	for _, page := range errorPages() {
		if mark := page.marks.Find(body); mark != nil && !bytes.Contains(x.Request.Body, mark) {
			return page.name
		}
	}
	return ""
}
