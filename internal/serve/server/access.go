package server

import (
	"crypto/sha256"
	"crypto/subtle"
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// The page builds its elements one by one, so no string may ever be parsed as HTML.
const pagePolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'self'; frame-ancestors 'none'; require-trusted-types-for 'script'"

const challenge = `Bearer realm="hookproof"`

// Access says who may use the server.
type Access struct {
	// Token, if set, is needed for the control API and the page.
	Token string
	// Exposed means that the server listens on more than loopback, so others know it by any of its
	// addresses or by a single-label name, as in Compose.
	Exposed bool
	// Hosts are further names for the server.
	Hosts []string
}

// guard keeps other sites in the user's browser out, whether they call us by our name or by theirs.
func (a Access) guard(next http.Handler) http.Handler {
	crossOrigin := http.NewCrossOriginProtection()
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", pagePolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "same-origin")
		header.Set("Cache-Control", "no-store")
		switch host := hostname(r.Host); {
		case !a.knows(host):
			refuse(w, http.StatusForbidden, fmt.Sprintf("this server is not known as %.200q: use localhost, or start it with --allow-host", host))
		case crossOrigin.Check(r) != nil:
			refuse(w, http.StatusForbidden, "a page from another origin cannot make changes here")
		default:
			next.ServeHTTP(w, r)
		}
	})
}

func hostname(host string) string { return strings.ToLower((&url.URL{Host: host}).Hostname()) }

func (a Access) knows(host string) bool {
	if slices.ContainsFunc(a.Hosts, func(allowed string) bool { return hostname(allowed) == host }) {
		return true
	}
	if addr, err := netip.ParseAddr(host); err == nil {
		return a.Exposed || addr.Unmap().IsLoopback()
	}
	return host == "localhost" || (a.Exposed && !strings.Contains(host, "."))
}

func (a Access) isToken(text string) bool {
	return subtle.ConstantTimeCompare([]byte(text), []byte(a.Token)) == 1
}

// cookieName differs between servers, because cookies do not tell ports apart.
func (a Access) cookieName() string {
	sum := sha256.Sum256([]byte(a.Token))
	return fmt.Sprintf("hookproof-%x", sum[:4])
}

func (a Access) remember(w http.ResponseWriter) {
	http.SetCookie(w, &http.Cookie{Name: a.cookieName(), Value: url.QueryEscape(a.Token), Path: "/", HttpOnly: true, SameSite: http.SameSiteStrictMode})
}

// servePage turns the token in the start-up link into a cookie, for the page's own requests. With
// neither, it asks for the token.
func (a Access) servePage(w http.ResponseWriter, r *http.Request) {
	file, status := "page/index.html", http.StatusOK
	switch {
	case a.Token == "":
	case a.isToken(strings.TrimSpace(r.URL.Query().Get("token"))):
		a.remember(w)
	case !a.hasToken(r):
		file, status = "page/token.html", http.StatusUnauthorized
		w.Header().Set("WWW-Authenticate", challenge)
	}
	html, _ := page.ReadFile(file) // It is embedded.
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	_, _ = w.Write(html) // The caller has gone.
}

func (a Access) requireToken(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if a.Token != "" && !a.hasToken(r) {
			w.Header().Set("WWW-Authenticate", challenge)
			refuse(w, http.StatusUnauthorized, "this needs the token: open the link that hookproof serve printed, or send its token as Authorization: Bearer")
			return
		}
		next.ServeHTTP(w, r)
	})
}

func (a Access) hasToken(r *http.Request) bool {
	if scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		return a.isToken(strings.TrimSpace(token))
	}
	return slices.ContainsFunc(r.CookiesNamed(a.cookieName()), func(cookie *http.Cookie) bool {
		token, _ := url.QueryUnescape(cookie.Value)
		return a.isToken(token)
	})
}

// trusts reports whether a caller of a provider's API may be handed a secret. The provider takes any
// HTTP Basic credentials, so on a server with a token the password has to be that token.
func (a Access) trusts(r *http.Request) bool {
	_, password, _ := r.BasicAuth()
	return a.Token == "" || a.isToken(password) || a.hasToken(r)
}
