package catch

import (
	"fmt"
	"maps"
	"net"
	"net/http"
	"net/http/httptest"
	"net/smtp"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/testing/prerequisite"
)

func start(t testing.TB, b *Box) *Box {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	t.Cleanup(func() { listener.Close() })
	t.Cleanup(b.Serve(listener))
	return b
}

func total(t *testing.T, b *Box, reference string, buyer ...string) (n int) {
	state, err := b.Observe(t.Context(), effect.Subject{Reference: reference, Buyer: buyer})
	require.NoError(t, err)
	for name := range state {
		count, _ := state.Count(name)
		n += int(count)
	}
	return n
}

func run(t *testing.T, stdin string, args ...string) {
	cmd := exec.CommandContext(t.Context(), args[0], args[1:]...)
	cmd.Stdin = strings.NewReader(stdin)
	output, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", output)
}

func TestMailFromPython(t *testing.T) {
	prerequisite.Command(t, "install python3", "python3", "-V")
	b := start(t, Mail())

	run(t, `
import smtplib, sys
from email.message import EmailMessage

def mail(subject="Your order"):
    m = EmailMessage()
    m["From"], m["To"], m["Subject"] = "shop@shop.test", "owner@shop.test", subject
    return m

base64 = mail(); base64.set_content("Order tbx-1001 für Zoë", cte="base64", charset="iso-8859-1")
folded = mail(); folded.set_content("é" + "x" * 66 + " tbx-1002", cte="quoted-printable")
page = mail(); page.set_content("See the page."); page.add_alternative('<style>p{}</style><a href="https://shop.test/o/tbx-1003?a=1&amp;b=2">Open</a>', subtype="html")
page.add_attachment(b"%PDF\0\xff", maintype="application", subtype="pdf", filename="invoice.pdf")
subject = mail("Bestätigung für tbx-1004"); subject.set_content("Danke")
blind = mail(); blind["Bcc"] = "Buyer-5@shop.test"; blind.set_content("No id here.")
for mechanism, m in zip(["plain", "login"] * 3, [base64, folded, page, subject, blind]):
    with smtplib.SMTP(sys.argv[1], local_hostname="localhost") as server:
        server.ehlo()
        server.user, server.password = "anyone", "hunter2"
        server.auth(mechanism.upper(), getattr(server, "auth_" + mechanism), initial_response_ok=m in (base64, folded))
        server.send_message(m)
`, "python3", "-", b.Address().String())

	for _, reference := range []string{"tbx-1001", "tbx-1002", "tbx-1003", "tbx-1004"} {
		assert.Equal(t, 1, total(t, b, reference), reference)
	}
	assert.Equal(t, 1, total(t, b, "tbx-1005", "buyer-5@shop.test"))
	_, text := b.Quote(effect.Subject{Reference: "tbx-1001"})
	assert.Equal(t, "To: owner@shop.test\nSubject: Your order\n\nOrder tbx-1001 für Zoë\n", text)
	_, text = b.Quote(effect.Subject{Reference: "tbx-1003"})
	assert.Contains(t, text, "See the page.\nhttps://shop.test/o/tbx-1003?a=1&b=2 Open\nAttachment: invoice.pdf\n")
}

func TestMailAndCallsFromCurl(t *testing.T) {
	prerequisite.Command(t, "install curl", "curl", "--version")
	mail, calls := start(t, Mail()), start(t, Calls())
	curl := func(stdin string, args ...string) {
		run(t, stdin, append([]string{"curl", "-sSf", "--noproxy", "*"}, args...)...)
	}

	curl("no header, and order tbx-1000\r\n", "smtp://"+mail.Address().String(), "-u", "a:b", "--mail-from", "a@shop.test", "--mail-rcpt", "b@shop.test", "-T", "-")
	assert.Equal(t, 1, total(t, mail, "tbx-1000"))

	for reference, args := range map[string][]string{
		"a+b@shop.test":        {"--data-urlencode", "buyer=a+b@shop.test"},
		"tbx/1002":             {"--data-urlencode", `payload={"text":"paid\ntbx\/1002"}`},
		"tbx=1003":             {"-d", `{"embeds":[{"fields":[{"value":"tbx\u003d1003"}]}]}`},
		"tbx-1004":             {"-F", `payload_json={"content":"tbx\u002d1004"}`},
		"tbx 1005":             {"-G", "--data-urlencode", "order=tbx 1005"},
		"76561198000000001006": {"-H", "Content-Type: application/json", "-d", `{"player":76561198000000001006}`},
	} {
		curl("", append(args, "http://"+calls.Address().String()+"/hook")...)
		assert.Equal(t, 1, total(t, calls, reference), reference)
	}
}

func TestMailAndCallsFromPHP(t *testing.T) {
	prerequisite.Command(t, "install php-cli and php-curl", "php", "--ri", "curl")
	mail, calls := start(t, Mail()), start(t, Calls())

	run(t, `<?php
$body = http_build_query(['order' => ['id' => 'tbx/1001', 'buyer' => 'Zoë']]);
$options = ['method' => 'POST', 'header' => 'Content-Type: application/x-www-form-urlencoded', 'content' => $body];
json_decode(file_get_contents("http://$argv[2]/give", false, stream_context_create(['http' => $options])))->ok or exit(1);

$server = stream_socket_client("tcp://$argv[1]");
$text = "Content-Transfer-Encoding: base64\r\n\r\n" . chunk_split(base64_encode(str_repeat('x', 50) . ' tbx/1001'));
foreach (['HELO shop', 'MAIL FROM:<a@shop.test>', 'RCPT TO:<b@shop.test>', 'DATA', "$text.", 'QUIT'] as $line) {
    fgets($server)[0] < '4' or exit(1);
    fwrite($server, "$line\r\n");
}`, "php", "--", mail.Address().String(), calls.Address().String())

	assert.Equal(t, 1, total(t, mail, "tbx/1001"))
	_, text := calls.Quote(effect.Subject{Reference: "tbx/1001"})
	assert.Equal(t, "POST /give\norder[buyer]: Zoë\norder[id]: tbx/1001\n", text)
}

func TestAMessageBelongsToTheOrderThatItNames(t *testing.T) {
	b := start(t, Mail())
	const buyer = "buyer-1@shop.test"
	for _, body := range []string{"order 10421", "order 1043 of " + buyer, "7 items", "dear " + buyer, "dear x" + buyer} {
		b.take(readMail(nil, []byte("Subject: Hello\r\n\r\n"+body)))
	}

	assert.Equal(t, 2, total(t, b, "1043", buyer))
	assert.Equal(t, 1, total(t, b, "1044", buyer), "the buyer's other order")
	assert.Zero(t, total(t, b, "1042"), "a part of an id")
	assert.Zero(t, total(t, b, "7"), "too short to tell")
}

func TestKindsOfMessageAreCountedApart(t *testing.T) {
	for _, c := range []struct {
		subjects []string
		kinds    int
	}{
		{[]string{"Order #12 is paid", "Order #977 is paid"}, 1},
		{[]string{"Your key QWERTY", "Your key A7F-KQQ", "Your key ZXCVBN"}, 1},
		{[]string{"Thanks, steve", "Thanks, None", "Thanks, Zoë"}, 1},
		{[]string{"Payment received", "Payment failed", "Payment Failed", "Payment Received"}, 4},
		{[]string{"Order 1 is paid", "Order 2 is not paid"}, 2},
		{[]string{"Заказ 1 оплачен", "Заказ 2 отменён", "Заказ 3 оплачен"}, 2},
	} {
		b, kinds := start(t, Mail()), effect.State{}
		for i, subject := range c.subjects {
			reference := fmt.Sprint("tbx-", i)
			b.take(readMail(nil, []byte("Subject: "+subject+"\r\n\r\n"+reference)))
			counts, err := b.Observe(t.Context(), effect.Subject{Reference: reference, Buyer: []string{"Steve"}})
			require.NoError(t, err)
			maps.Copy(kinds, counts)
		}
		assert.Len(t, kinds, c.kinds, "%q", slices.Collect(maps.Keys(kinds)))
	}
}

func TestABrokenCatcherRefusesForTheTimeBeing(t *testing.T) {
	mail, calls := start(t, Mail()), start(t, Calls())
	for b, send := range map[*Box]func() error{
		mail: func() error {
			return smtp.SendMail(mail.Address().String(), nil, "a@shop.test", []string{"b@shop.test"}, []byte("Subject: tbx-1001\r\n\r\n"))
		},
		calls: func() error { return call(calls, "tbx-1001", "") },
	} {
		b.SetBroken(true)
		assert.Regexp(t, "451|503", send())
		b.SetBroken(false)
		require.NoError(t, send())

		taken, refused := b.Totals()
		assert.Equal(t, []int{1, 1, 1}, []int{taken, refused, total(t, b, "tbx-1001")})
	}
}

func call(b *Box, body, key string) error {
	w, r := httptest.NewRecorder(), httptest.NewRequest(http.MethodPost, "/", strings.NewReader(body))
	r.Header.Set("Idempotency-Key", key)
	if b.answer(w, r); w.Code != http.StatusOK {
		return fmt.Errorf("status %d", w.Code)
	}
	return nil
}

func TestCallsWithOneIdempotencyKeyCountOnce(t *testing.T) {
	b := start(t, Calls())
	for _, key := range []string{"a", "a", "b", "", ""} {
		require.NoError(t, call(b, "tbx-1001", key))
	}
	title, _ := b.Quote(effect.Subject{Reference: "tbx-1001"})
	assert.Equal(t, "The call that was sent 4 times", title)
}

func TestSizesAreBounded(t *testing.T) {
	b := start(t, Calls())
	require.ErrorContains(t, call(b, strings.Repeat("x", maxMessage+1), ""), "413")
	require.NoError(t, call(b, strings.Repeat("x", 2*maxText), ""))
	assert.Less(t, len(b.messages[0].text), maxText+10)

	b.size = maxKept
	require.NoError(t, call(b, "tbx-1001", ""))
	_, err := b.Observe(t.Context(), effect.Subject{Reference: "tbx-1001"})
	assert.ErrorContains(t, err, "not all counted")
}

func FuzzDecode(f *testing.F) {
	f.Add("multipart/mixed; boundary=b", "--b\r\nContent-Type: text/html\r\nContent-Transfer-Encoding: base64\r\n\r\nPGI+dGJ4LTE8L2I+\r\n--b--", "tbx-1")
	f.Add("application/x-www-form-urlencoded", `a=%7B%22b%22:[1,"\u0041"]%7D&%zz`, "İ\xff")
	f.Fuzz(func(t *testing.T, contentType, body, reference string) {
		r := httptest.NewRequest(http.MethodPost, "/", nil)
		r.Header.Set("Content-Type", contentType)
		b := Calls()
		for _, m := range []message{readCall(r, []byte(body)), readMail(nil, []byte("Content-Type: "+contentType+"\r\n\r\n"+body))} {
			assert.True(t, utf8.ValidString(m.text))
			b.take(m)
		}
		assert.LessOrEqual(t, total(t, b, reference), 2)
	})
}
