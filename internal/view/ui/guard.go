package ui

import (
	"cmp"
	"crypto/subtle"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// guard keeps out two kinds of stranger. Other users of the machine lack the token. Other sites in
// the user's own browser give themselves away by their Origin or, after DNS rebinding, by their Host.
type guard struct {
	token, scheme string
	local         bool // the listener is on loopback
	names         []string
}

// contentPolicy lets the page run and reach nothing but what this server sends.
const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"

func (g guard) demandOwnSite(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		h := w.Header()
		h.Set("Content-Security-Policy", contentPolicy)
		h.Set("X-Content-Type-Options", "nosniff")
		h.Set("Cross-Origin-Resource-Policy", "same-origin")
		h.Set("Referrer-Policy", "same-origin")
		h.Set("Cache-Control", "no-store")
		switch origin := r.Header.Get("Origin"); {
		case !g.knows(r.Host):
			http.Error(w, "This page is not served under that host name. Use the link that atoll printed.", http.StatusForbidden)
		case origin != "" && !strings.EqualFold(origin, g.scheme+"://"+r.Host):
			http.Error(w, "Requests from other sites are refused.", http.StatusForbidden)
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// knows reports whether a Host header names this server. It ignores the port, since a tunnel changes that.
func (g guard) knows(hostPort string) bool {
	host := (&url.URL{Host: hostPort}).Hostname()
	if ip, err := netip.ParseAddr(host); err == nil {
		return !g.local || ip.Unmap().IsLoopback()
	}
	same := func(name string) bool { return strings.EqualFold(name, host) }
	return same("localhost") || !g.local && slices.ContainsFunc(g.names, same)
}

// demandToken takes the token from a header or the query. A cookie would not be safe, since a browser
// sends it to every port of the host.
func (g guard) demandToken(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		given := cmp.Or(strings.TrimPrefix(r.Header.Get("Authorization"), "Bearer "), r.URL.Query().Get("token"))
		if subtle.ConstantTimeCompare([]byte(given), []byte(g.token)) != 1 {
			w.Header().Set("WWW-Authenticate", "Bearer")
			http.Error(w, "The token is missing or wrong. Use the whole link that atoll printed.", http.StatusUnauthorized)
			return
		}
		next.ServeHTTP(w, r)
	})
}
