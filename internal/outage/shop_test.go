//go:build unix

package outage_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/smtp"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

// The test binary plays the receiver, in a process of its own.
func TestMain(m *testing.M) {
	traits, isShop := os.LookupEnv("SHOP")
	if !isShop {
		m.Run()
		return
	}
	s := &shop{traits: strings.Fields(traits), remembered: map[string]bool{}, locked: map[string]bool{}}
	if s.is("wipes") {
		_, _ = os.RemoveAll("goods"), os.RemoveAll("done")
	}
	for _, folder := range []string{"goods", "done", "queue"} {
		_ = os.Mkdir(folder, 0o700)
	}
	mux := http.NewServeMux()
	mux.HandleFunc("PUT /", s.receive)
	mux.HandleFunc("GET /{reference}", s.show)
	log.Fatal(http.ListenAndServe("127.0.0.1:"+os.Getenv("HOOKPROOF_PORT"), mux))
}

// shop takes Taxamo's events, and keeps its state in files. With no trait it is sound.
type shop struct {
	traits []string

	mu                 sync.Mutex
	remembered, locked map[string]bool
	queue              []job
}

type job struct{ ID, Reference string }

func (s *shop) is(trait string) bool { return slices.Contains(s.traits, trait) }

func (s *shop) receive(w http.ResponseWriter, r *http.Request) {
	var event struct {
		ID          string `json:"event_id"`
		Type        string `json:"event_type"`
		Transaction struct{ Key string }
	}
	if json.NewDecoder(r.Body).Decode(&event) != nil || event.Type != "transaction.confirmed" {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	j := job{event.ID, event.Transaction.Key}
	var err error
	switch {
	case s.is("memory-queue"):
		s.queue = append(s.queue, j)
	case s.is("queue"):
		err = os.WriteFile("queue/"+j.ID, []byte(j.Reference), 0o600)
	case s.locked[j.ID]:
		err = errors.New("the event is locked")
	default:
		err = s.work(j)
	}
	if err == nil {
		return
	}
	if log.Print("cannot fulfil: ", err); s.is("dies") {
		os.Exit(1) //nolint:gocritic // It is meant to die holding its lock.
	}
	if s.locked[j.ID] = s.is("locks"); !s.is("swallows") {
		w.WriteHeader(http.StatusInternalServerError)
	}
}

// work does each part of a job that is not done yet.
func (s *shop) work(j job) error {
	parts := map[string]func(job) error{"fetches": fetch, "ships": ship, "mails": mail, "calls": call}
	all := func(each func(name string, part func(job) error) error) error {
		for _, name := range []string{"fetches", "ships", "mails", "calls"} {
			if name == "ships" || s.is(name) {
				if err := each(name, parts[name]); err != nil {
					return err
				}
			}
		}
		return nil
	}
	if s.is("one-mark") {
		return s.once(j.ID, func() error { return all(func(_ string, part func(job) error) error { return part(j) }) })
	}
	return all(func(name string, part func(job) error) error {
		return s.once(j.ID+name, func() error { return part(j) })
	})
}

func (s *shop) once(key string, do func() error) error {
	mark := func() error {
		if s.remembered[key] = !s.is("no-marks"); s.is("memory-marks") || s.is("no-marks") {
			return nil
		}
		return os.WriteFile("done/"+key, nil, 0o600)
	}
	if _, err := os.Stat("done/" + key); err == nil || s.remembered[key] {
		return nil
	}
	if s.is("marks-first") {
		return errors.Join(mark(), do())
	}
	if err := do(); err != nil {
		return err
	}
	return mark()
}

func ship(j job) error {
	file, err := os.CreateTemp("goods", j.Reference+".")
	if err != nil {
		return err
	}
	return file.Close()
}

func fetch(j job) error {
	req, _ := http.NewRequest(http.MethodGet, os.Getenv("HOOKPROOF_API_URL")+"/api/v2/webhook_events/"+j.ID, nil)
	req.Header.Set("Private-Token", os.Getenv("HOOKPROOF_SECRET"))
	return succeeded(http.DefaultClient.Do(req))
}

func mail(j job) error {
	server := os.Getenv("HOOKPROOF_SMTP_HOST") + ":" + os.Getenv("HOOKPROOF_SMTP_PORT")
	return smtp.SendMail(server, nil, "shop@shop.test", []string{"owner@shop.test"}, []byte("Subject: Receipt\r\n\r\nThank you for <b>"+j.Reference))
}

func call(j job) error {
	return succeeded(http.Post(os.Getenv("HOOKPROOF_CALL_URL")+"/give", "text/plain", strings.NewReader(j.Reference)))
}

func succeeded(response *http.Response, err error) error {
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if _, _ = io.Copy(io.Discard, response.Body); response.StatusCode != http.StatusOK {
		return errors.New(response.Status)
	}
	return nil
}

// show is the probe. The queues move only after a look, so that no test depends on a clock.
func (s *shop) show(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	defer s.mu.Unlock()
	shipped, _ := filepath.Glob("goods*/" + r.PathValue("reference") + ".*")
	fmt.Fprint(w, len(shipped))

	for _, j := range s.queue {
		_ = s.work(j)
	}
	s.queue = nil
	waiting, _ := os.ReadDir("queue")
	for _, file := range waiting {
		if reference, _ := os.ReadFile("queue/" + file.Name()); s.work(job{file.Name(), string(reference)}) == nil || s.is("drops") {
			_ = os.Remove("queue/" + file.Name())
		}
	}
}
