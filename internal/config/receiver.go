// Package config holds the settings of a run. One list of flags defines them: each flag is also
// an environment variable and a key in hookproof.yaml, in that order of precedence.
package config

import (
	"time"

	"github.com/hookproof/hookproof/internal/text/redact"
)

// Receiver is one receiver and how to verify it. Zero values are the defaults.
type Receiver struct {
	Name, Provider, URL string
	Secret, LiveSecret  string
	// SecretEnv and LiveSecretEnv name the variables that the secrets came from, and EnvFile a file of variables.
	SecretEnv, LiveSecretEnv, EnvFile string
	SignedURL                         string
	Options                           []string

	// OnlyEvent, if set, is the one type that is going to be sent. The others then need not be loaded.
	OnlyEvent string

	Events    []string
	MainEvent string
	Set       []string
	Payload   string
	SetupCmd  string
	Policies  []string

	Run, RestartCmd   string
	BreakCmd, MendCmd string

	Probe, ProbeCmd, ProbePath string
	ProbeHeaders               []string
	DB, ProbeSQL               string
	CatchSMTP, CatchHTTP       string
	RejectBody                 string
	Settle                     time.Duration

	Headers       []string
	Origin        string
	APIListen     string
	CACert        string
	AllowRemote   bool
	Timeout, Wait time.Duration
	Concurrency   int

	Only, Features []string
	Strict         bool
	Seed           int64
	Verbose        bool
	Formats        []string
	Waivers        []Waiver

	// OtherSecrets are masked as the receiver's own are. One application may serve several endpoints, and echo any of theirs.
	OtherSecrets redact.Redactor

	// file is the hookproof.yaml that the receiver came from.
	file string
	// overridden names the flags that were given besides the file.
	overridden []string
}

// Waiver excuses the failure of one check.
type Waiver struct {
	Check  string `yaml:"check"`
	Reason string `yaml:"reason"`
}
