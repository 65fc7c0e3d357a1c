// This example receives Tebex's webhooks with net/http and SQLite.
package main

import (
	"cmp"
	"errors"
	"log"
	"net/http"
	"os"
	"time"
)

func main() {
	log.Fatal(run())
}

func run() error {
	secret := os.Getenv("WEBHOOK_SECRET")
	if secret == "" {
		// Anybody can sign with an empty key.
		return errors.New("set WEBHOOK_SECRET to Tebex's webhook secret")
	}
	books, err := openLedger(cmp.Or(os.Getenv("DATABASE"), "shop.db"))
	if err != nil {
		return err
	}
	defer books.db.Close()

	webhooks := receive([]byte(secret), books)
	if os.Getenv("ALLOWLIST") != "off" {
		webhooks = onlyTebex(webhooks)
	}
	mux := http.NewServeMux()
	mux.Handle("POST /webhooks", webhooks)

	server := &http.Server{Addr: cmp.Or(os.Getenv("LISTEN"), "127.0.0.1:8080"), Handler: mux, ReadTimeout: 30 * time.Second}
	log.Print("listening on ", server.Addr)
	return server.ListenAndServe()
}
