package catch

import (
	"bytes"
	"io"
	"log"
	"net"
	"strings"
	"time"

	mime "github.com/emersion/go-message"
	"github.com/emersion/go-sasl"
	"github.com/emersion/go-smtp"
)

// Mail returns a catcher that takes any SMTP login and any recipient, without TLS.
func Mail() *Box { return newBox("mail", serveSMTP) }

func serveSMTP(b *Box, listener net.Listener) (stop func()) {
	server := smtp.NewServer(smtp.BackendFunc(func(*smtp.Conn) (smtp.Session, error) { return &envelope{box: b}, nil }))
	server.Domain, server.AllowInsecureAuth, server.EnableSMTPUTF8 = "localhost", true, true
	// Templates often make lines far longer than the standard allows, and real servers take them.
	server.MaxMessageBytes, server.MaxLineLength, server.MaxRecipients = maxMessage, maxMessage, 100
	server.ReadTimeout, server.WriteTimeout = 10*time.Minute, time.Minute
	server.ErrorLog = log.New(io.Discard, "", 0)
	go server.Serve(listener) //nolint:errcheck // It ends with stop.
	return func() { _ = server.Close() }
}

// envelope is one connection, and the recipients of the mail that it is sending.
type envelope struct {
	box *Box
	to  []string
}

func (*envelope) AuthMechanisms() []string { return []string{sasl.Plain, sasl.Login} }

func (*envelope) Auth(mechanism string) (sasl.Server, error) {
	if mechanism == sasl.Login {
		return &anyLogin{"Username:", "Password:"}, nil
	}
	return &anyLogin{""}, nil
}

func (*envelope) Mail(string, *smtp.MailOptions) error { return nil }

func (e *envelope) Rcpt(to string, _ *smtp.RcptOptions) error {
	e.to = append(e.to, to)
	return nil
}

func (e *envelope) Data(r io.Reader) error {
	raw, err := io.ReadAll(r)
	if err == nil && !e.box.take(readMail(e.to, raw)) {
		err = &smtp.SMTPError{Code: 451, EnhancedCode: smtp.EnhancedCode{4, 3, 0}, Message: "hookproof is testing an outage: try again later"}
	}
	return err
}

func (e *envelope) Reset() { e.to = nil }

func (*envelope) Logout() error { return nil }

// anyLogin holds the questions that are left to ask. Any answer will do, and none is kept.
type anyLogin []string

func (l *anyLogin) Next(response []byte) (challenge []byte, done bool, err error) {
	if response != nil {
		*l = (*l)[1:]
	}
	if len(*l) == 0 {
		return nil, true, nil
	}
	return []byte((*l)[0]), false, nil
}

func readMail(to []string, raw []byte) message {
	var d decoder
	d.line("To: " + strings.Join(to, ", "))
	mail, _ := mime.Read(bytes.NewReader(raw)) // An unknown encoding still gives the mail.
	if mail == nil {
		d.line(string(raw))
		return message{text: d.String()}
	}
	subject, _ := mail.Header.Text("Subject")
	subject = strings.ToValidUTF8(subject, "\ufffd")
	d.line("Subject: " + subject)
	d.WriteString("\n")
	d.entity(mail, 0)
	return message{title: subject, gist: subject, text: d.String()}
}
