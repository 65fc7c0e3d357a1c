package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/serve/server"
	"github.com/hookproof/hookproof/internal/serve/service"
	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/simulators"
)

type serveFlags struct {
	server.Options
	file  string
	speed float64
	check bool
}

func serveCommand() *cobra.Command {
	var s serveFlags
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run the providers as a local service, with retries and a delivery log",
		Long: "Run every provider as a local service that validates endpoints, signs events, retries on the\n" +
			"provider's own cadence and keeps a log. It also answers your shop's calls to the providers' APIs,\n" +
			"and stands in for their checkout pages. Use it from its page, or through its control API.\n" +
			"The receivers in hookproof.yaml become its endpoints.",
		Example: `  hookproof serve
  curl localhost:8700/control/v1/endpoints -d '{"provider":"tebex","url":"http://localhost:8080/webhooks","secret":"dev-secret"}'
  curl localhost:8700/control/v1/events -d '{"provider":"tebex","type":"payment.completed"}'
  curl localhost:8700/control/v1/orders -d '{"provider":"tebex","story":"refunded"}'
  curl localhost:8700/control/v1/clock/advance -d '{"by":"10h30m"}'`,
		Args: arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := s.complete(cmd.Flags()); err != nil {
				return err
			}
			if s.check {
				return server.Check(cmd.Context(), s.Listen)
			}
			s.Log = slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), nil))
			return server.Serve(cmd.Context(), s.Options, func(link string, endpoints []service.Endpoint) {
				announce(cmd.OutOrStdout(), link, s.Data, endpoints)
			})
		},
	}
	f := cmd.Flags()
	f.SortFlags = false
	f.StringVar(&s.Listen, "listen", "127.0.0.1:8700", "the `address` to serve on; any but loopback needs a token")
	f.StringVar(&s.Data, "data", "./hookproof-data", "the `folder` that keeps endpoints, orders, deliveries, runs and the clock")
	f.StringVar(&s.file, "config", "", "the `file` whose receivers become endpoints (default: "+config.DefaultFile+", if there is one)")
	f.StringVar(&s.Token, "token", "", "the `token` for the control API and the page (default: none on loopback, else a stored random one)")
	f.StringSliceVar(&s.Hosts, "allow-host", nil, "another `name` by which the server is reached (repeatable)")
	f.StringVar(&s.APIURL, "api-url", "", "the `URL` at which receivers reach this server, for webhooks that name a certificate or a link (default: its address)")
	f.BoolVar(&s.AllowRemote, "allow-remote", false, "allow endpoints outside loopback and private networks")
	f.StringVar(&s.Origin, "origin", "", "`how` endpoints that name no origin learn the sender's address: header:NAME or socket")
	f.Float64Var(&s.speed, "speed", 0, "the `seconds` that pass on the clock in a real one; 0 stops it (default: as it was, at first 1)")
	f.IntVar(&s.Retain, "retain", service.DefaultRetain, "the `number` of deliveries to keep, besides pending ones")
	f.BoolVar(&s.check, "check", false, "start nothing; exit 0 if the server at --listen is healthy")
	return cmd
}

// complete fills in what the environment and the file set, and checks the result.
func (s *serveFlags) complete(flags *pflag.FlagSet) error {
	if err := config.FromEnvironment(flags); err != nil {
		return err
	}
	if _, err := os.Stat(config.DefaultFile); err == nil || s.file != "" {
		file := cmp.Or(s.file, config.DefaultFile)
		dataGiven := flags.Changed("data")
		if err := config.Section(file, "serve", flags); err != nil {
			return err
		}
		if !dataGiven && flags.Changed("data") && !filepath.IsAbs(s.Data) {
			s.Data = filepath.Join(filepath.Dir(file), s.Data)
		}
		if s.Receivers, err = servedReceivers(file); err != nil && !s.check {
			return err
		}
	}
	if flags.Changed("speed") {
		s.Speed = &s.speed
	}
	s.APIURL = strings.TrimSuffix(s.APIURL, "/")
	switch base, err := url.Parse(s.APIURL); {
	case s.APIURL != "" && (err != nil || base.Host == "" || (base.Scheme != "http" && base.Scheme != "https")):
		return fmt.Errorf("--api-url is %q: write a URL such as http://simulators:8700", s.APIURL)
	case s.Retain < 1:
		return fmt.Errorf("--retain is %d: keep at least 1 delivery", s.Retain)
	case s.Listen == "" || s.Data == "":
		return errors.New("--listen and --data cannot be empty: leave them out for their defaults")
	}
	_, err := simulators.ParseOrigin(s.Origin)
	return err
}

// servedReceivers reads the file's receivers. As for verify, their secrets may be in the environment.
func servedReceivers(file string) ([]config.Receiver, error) {
	all, secrets := new(config.Receiver).Flags(), pflag.NewFlagSet("secrets", pflag.ContinueOnError)
	secrets.AddFlag(all.Lookup("secret"))
	secrets.AddFlag(all.Lookup("live-secret"))
	if err := config.FromEnvironment(secrets); err != nil {
		return nil, err
	}
	return config.Select(file, "", secrets)
}

func announce(w io.Writer, link, data string, endpoints []service.Endpoint) {
	fmt.Fprintf(w, "hookproof is serving at %s\nIts state is in %s. Ctrl-C stops it.\n", link, data)
	for _, e := range endpoints {
		fmt.Fprintf(w, "  endpoint %d: %s to %q\n", e.ID, e.Provider, e.URL)
		if e.State == store.Suspended {
			fmt.Fprintf(w, "    suspended: %s\n", e.Problem)
		}
	}
}
