package released

import (
	"context"
	"net/http"
	"net/netip"
	"regexp"
	"testing"
	"time"

	"github.com/cucumber/godog"
	messages "github.com/cucumber/messages/go/v34"

	"github.com/hookproof/hookproof"
	"github.com/hookproof/hookproof/features"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
	"github.com/hookproof/hookproof/steps"
)

// The compiler holds the Go API to what follows, a function for each package. Where a type under
// internal/ is involved, only the name is promised.

func is[T any](T) {}

func _() {
	is[func(hookproof.Receiver, string) (*http.Request, error)](hookproof.NewRequest)
	is[func(hookproof.Receiver) (*hookproof.Steps, error)](hookproof.NewSteps)
	is[string](hookproof.Order{}.Reference)
	is[string](hookproof.Order{}.Amount)
	is[string](hookproof.Order{}.EventType)
	is[string](hookproof.Receiver{}.Provider)
	is[http.Handler](hookproof.Receiver{}.Handler)
	is[string](hookproof.Receiver{}.URL)
	is[string](hookproof.Receiver{}.Secret)
	is[string](hookproof.Receiver{}.LiveSecret)
	is[string](hookproof.Receiver{}.SignedURL)
	is[map[string]string](hookproof.Receiver{}.Options)
	is[[]string](hookproof.Receiver{}.Events)
	is[string](hookproof.Receiver{}.MainEvent)
	is[map[string]string](hookproof.Receiver{}.Set)
	is[string](hookproof.Receiver{}.Payload)
	is[func(context.Context, hookproof.Order) (map[string]any, error)](hookproof.Receiver{}.Setup)
	is[func(context.Context, string) (any, error)](hookproof.Receiver{}.Probe)
	is[string](hookproof.Receiver{}.ProbePath)
	is[string](hookproof.Receiver{}.RejectBody)
	is[time.Duration](hookproof.Receiver{}.Settle)
	is[http.Header](hookproof.Receiver{}.Header)
	is[string](hookproof.Receiver{}.Origin)
	is[string](hookproof.Receiver{}.APIListen)
	is[string](hookproof.Receiver{}.CACert)
	is[bool](hookproof.Receiver{}.AllowRemote)
	is[time.Duration](hookproof.Receiver{}.Timeout)
	is[time.Duration](hookproof.Receiver{}.Wait)
	is[int](hookproof.Receiver{}.Concurrency)
	is[[]string](hookproof.Receiver{}.Only)
	is[[]string](hookproof.Receiver{}.Features)
	is[bool](hookproof.Receiver{}.Strict)
	is[int64](hookproof.Receiver{}.Seed)
	is[map[string]string](hookproof.Receiver{}.Waivers)
	is[func() (string, error)](new(hookproof.Receiver).PublicKey)
	is[func(*godog.ScenarioContext)](new(hookproof.Steps).Register)
	is[func()](new(hookproof.Steps).Close)
	is[func(*testing.T, hookproof.Receiver)](hookproof.Verify)
}

func _() {
	is[netip.Prefix](specs.Address{}.Prefix)
	is[func([]byte) error](new(specs.Address).UnmarshalText)
	is[func() netip.Addr](new(specs.Address).Sample)
	is[func() string](new(specs.Address).String)
	is[specs.Status](specs.Answer{}.Status)
	is[string](specs.Answer{}.ContentType)
	is[string](specs.Answer{}.JSON)
	is[string](specs.Answer{}.Form)
	_ = specs.Answer{}.Equals
	is[*regexp.Regexp](specs.Answer{}.Matches)
	is[specs.Fact](specs.Body{}.Fact)
	is[string](specs.Body{}.Format)
	is[string](specs.Body{}.FormField)
	_ = specs.Body{}.Style
	is[int](specs.Body{}.MaxBytes)
	is[func() bool](new(specs.Body).IsJSON)
	is[func(string, map[string]string) (*specs.Provider, error)](specs.BuiltIn)
	is[string](specs.Clause{}.Name)
	is[string](specs.Clause{}.Text)
	is[specs.Fact](specs.Clause{}.Fact)
	_ = specs.ECDSA
	_ = specs.Ed25519
	is[specs.Fact](specs.Event{}.Fact)
	is[*specs.Fact](specs.Event{}.Payload)
	is[string](specs.Event{}.Follows)
	is[specs.Overridable](specs.Event{}.Overridable)
	is[string](specs.Event{}.Name)
	is[string](specs.Event{}.Summary)
	is[[]byte](specs.Event{}.Example)
	is[func() bool](new(specs.Event).IsCertain)
	is[func() []string](new(specs.Event).Paths)
	is[string](specs.Fact{}.Documented)
	is[string](specs.Fact{}.Assumed)
	is[func() bool](new(specs.Fact).IsDocumented)
	is[func() string](new(specs.Fact).Source)
	is[[]string](specs.Field{}.At)
	_ = specs.Field{}.New
	is[bool](specs.Field{}.PerEvent)
	is[specs.Field](specs.Fields{}.ID)
	is[specs.Field](specs.Fields{}.Reference)
	is[map[string]specs.Field](specs.Fields{}.Fresh)
	is[string](specs.Fields{}.Type)
	is[string](specs.Fields{}.Date)
	is[[]string](specs.Fields{}.Amount)
	is[string](specs.Fields{}.Text)
	is[string](specs.Fields{}.Object)
	is[string](specs.Fields{}.Batch)
	is[int](specs.Fields{}.Decimals)
	is[time.Time](specs.Fields{}.ExampleDate)
	is[specs.Fact](specs.Handshake{}.Fact)
	is[string](specs.Handshake{}.Event)
	is[bool](specs.Handshake{}.Required)
	is[bool](specs.Handshake{}.Lapses)
	is[func(string) bool](specs.IsPath)
	is[func(string, map[string]string) (*specs.Provider, error)](specs.Load)
	is[specs.Fact](specs.Modes{}.Fact)
	is[string](specs.Modes{}.At)
	is[string](specs.Modes{}.Test)
	is[string](specs.Modes{}.Live)
	is[[]string](specs.Modes{}.TestFlags)
	is[func() []string](specs.Names)
	is[string](specs.Operation{}.ID)
	is[string](specs.Operation{}.Method)
	is[string](specs.Operation{}.Path)
	is[string](specs.Operation{}.Summary)
	is[string](specs.Option{}.Description)
	is[string](specs.Option{}.Default)
	_ = specs.Option{}.Values
	is[string](specs.Option{}.Set)
	is[string](specs.Option{}.Ambiguous)
	is[func() []string](new(specs.Option).Choices)
	_ = specs.Overridable{}.Headers
	is[specs.Rule](specs.Overridable{}.Success)
	is[*specs.Rule](specs.Overridable{}.Rejection)
	is[specs.Fields](specs.Overridable{}.Fields)
	is[func(string, []byte, map[string]string) (*specs.Provider, error)](specs.Parse)
	is[[]string](specs.Problem{}.Path)
	is[string](specs.Problem{}.Reason)
	is[func() string](new(specs.Problem).String)
	is[int](specs.Provider{}.Version)
	is[string](specs.Provider{}.Name)
	is[[]string](specs.Provider{}.Aliases)
	is[string](specs.Provider{}.Extends)
	is[string](specs.Provider{}.MainEvent)
	is[string](specs.Provider{}.FailureEvent)
	is[specs.Value[string]](specs.Provider{}.Method)
	is[specs.Body](specs.Provider{}.Body)
	is[*specs.Signature](specs.Provider{}.Signature)
	is[specs.Value[time.Duration]](specs.Provider{}.Deadline)
	is[specs.Redirects](specs.Provider{}.Redirects)
	is[specs.Retries](specs.Provider{}.Retries)
	is[specs.Value[[]specs.Address]](specs.Provider{}.Addresses)
	is[*specs.Handshake](specs.Provider{}.Handshake)
	is[*specs.Modes](specs.Provider{}.Modes)
	is[specs.Overridable](specs.Provider{}.Overridable)
	is[map[string]specs.Option](specs.Provider{}.Options)
	is[map[string]string](specs.Provider{}.NotApplicable)
	is[string](specs.Provider{}.Title)
	is[string](specs.Provider{}.Description)
	is[map[string]string](specs.Provider{}.Settings)
	is[map[string]string](specs.Provider{}.Chosen)
	is[[]*specs.Event](specs.Provider{}.Events)
	is[[]specs.Operation](specs.Provider{}.Operations)
	is[func() []specs.Clause](new(specs.Provider).Clauses)
	is[func(string) (specs.Clause, bool)](new(specs.Provider).Clause)
	is[func(string, string) (*specs.Provider, error)](new(specs.Provider).With)
	is[func(string) (*specs.Event, error)](new(specs.Provider).Event)
	is[func() *specs.Event](new(specs.Provider).Main)
	is[func() *specs.Event](new(specs.Provider).HandshakeEvent)
	is[func() []*specs.Event](new(specs.Provider).Subscribable)
	is[func(*specs.Event) []*specs.Event](new(specs.Provider).Before)
	is[func() string](new(specs.Provider).Argument)
	is[func(*specs.Event) specs.Schema](new(specs.Provider).Schema)
	is[specs.Fact](specs.Redirects{}.Fact)
	is[[]int](specs.Redirects{}.Follow)
	is[int](specs.Redirects{}.Max)
	is[specs.Fact](specs.Retries{}.Fact)
	is[[]time.Duration](specs.Retries{}.After)
	is[time.Duration](specs.Retries{}.Until)
	is[[]string](specs.Retries{}.Only)
	_ = specs.Retries{}.Headers
	is[map[string]string](specs.Retries{}.Reasons)
	is[map[string]string](specs.Retries{}.StopHeaders)
	is[[]int](specs.Retries{}.StopStatus)
	is[func() []time.Duration](new(specs.Retries).Gaps)
	is[func() time.Duration](new(specs.Retries).Window)
	is[specs.Fact](specs.Rule{}.Fact)
	is[[]specs.Answer](specs.Rule{}.Answers)
	is[func() string](new(specs.Rule).String)
	is[func([]byte) []specs.Problem](new(specs.Schema).Problems)
	is[func(string) (bool, bool)](new(specs.Schema).Has)
	is[func([]byte) []string](new(specs.Schema).Nullable)
	is[func([]byte) []string](new(specs.Schema).Optional)
	is[specs.Fact](specs.Signature{}.Fact)
	_ = specs.Signature{}.Key
	_ = specs.Signature{}.Text
	is[string](specs.Signature{}.Algorithm)
	is[string](specs.Signature{}.Encoding)
	is[string](specs.Signature{}.Header)
	is[string](specs.Signature{}.Field)
	_ = specs.Signature{}.Format
	_ = specs.Signature{}.Query
	is[specs.Timestamp](specs.Signature{}.Timestamp)
	is[*specs.Value[time.Duration]](specs.Signature{}.Tolerance)
	is[*specs.Value[string]](specs.Signature{}.Rotation)
	is[[]string](specs.Signature{}.SampleSecrets)
	is[[]specs.Signature](specs.Signature{}.Also)
	is[func() string](new(specs.Signature).Describe)
	is[func() []specs.Signature](new(specs.Signature).All)
	is[func() bool](new(specs.Signature).IsAsymmetric)
	is[func() bool](new(specs.Signature).SignsTimestamp)
	is[func() bool](new(specs.Signature).SignsBody)
	is[func() string](new(specs.Signature).Place)
	is[int](specs.Status{}.From)
	is[int](specs.Status{}.To)
	is[func([]byte) error](new(specs.Status).UnmarshalText)
	is[func(int) bool](new(specs.Status).Includes)
	is[func() string](new(specs.Status).String)
	is[string](specs.Timestamp{}.Header)
	is[string](specs.Timestamp{}.Format)
	is[string](specs.Value[string]{Fact: specs.Fact{}}.Value)
}

func _() {
	is[string](simulators.Assignment{}.Path)
	is[string](simulators.Assignment{}.Value)
	is[func(*specs.Event) bool](new(simulators.Assignment).SetsReference)
	is[func(*specs.Event) bool](new(simulators.Assignment).SetsID)
	is[func(*specs.Event) []string](new(simulators.Assignment).Paths)
	is[func(*specs.Provider, ...*specs.Event) error](new(simulators.Assignment).Check)
	is[func([]byte) []simulators.Assignment](simulators.AssignmentsOf)
	_ = simulators.Delivered
	is[*simulators.Event](simulators.Delivery{}.Event)
	is[simulators.State](simulators.Delivery{}.State)
	is[int](simulators.Delivery{}.Attempts)
	is[simulators.Reason](simulators.Delivery{}.Reason)
	is[time.Time](simulators.Delivery{}.Due)
	is[*simulators.Simulator](simulators.Endpoint{}.Simulator)
	is[bool](simulators.Endpoint{}.Validated)
	is[func(*simulators.Event) bool](new(simulators.Endpoint).Ready)
	_ = new(simulators.Endpoint).Attempt
	is[error](simulators.ErrNoSecret)
	is[string](simulators.Event{}.Type)
	is[string](simulators.Event{}.ID)
	is[string](simulators.Event{}.Reference)
	is[time.Time](simulators.Event{}.Date)
	is[bool](simulators.Event{}.Live)
	is[[]byte](simulators.Event{}.Payload)
	is[[]byte](simulators.Event{}.Body)
	_ = simulators.Failed
	is[func(string, ...netip.Addr) string](simulators.Forwarded)
	is[func(*specs.Event, time.Time, ...simulators.Assignment) *simulators.Order](simulators.NewOrder)
	is[string](simulators.Order{}.Reference)
	is[time.Time](simulators.Order{}.Created)
	is[[]simulators.Assignment](simulators.Order{}.Set)
	is[func(*specs.Event, ...simulators.Assignment)](new(simulators.Order).Assign)
	is[string](simulators.Origin{}.Header)
	is[bool](simulators.Origin{}.Socket)
	_ = new(simulators.Origin).Apply
	is[func(string) (simulators.Assignment, error)](simulators.ParseAssignment)
	is[func(string) (simulators.Origin, error)](simulators.ParseOrigin)
	_ = simulators.Pending
	_ = new(simulators.Reason)
	_ = simulators.ReasonConnection
	_ = simulators.ReasonRedirects
	_ = simulators.ReasonStatus
	_ = simulators.ReasonTLS
	_ = simulators.ReasonTimeout
	is[int](simulators.Retry{}.Number)
	is[simulators.Reason](simulators.Retry{}.Reason)
	is[*specs.Provider](simulators.Simulator{}.Provider)
	is[string](simulators.Simulator{}.URL)
	is[string](simulators.Simulator{}.SignedURL)
	is[string](simulators.Simulator{}.Secret)
	is[string](simulators.Simulator{}.LiveSecret)
	_ = simulators.Simulator{}.Header
	is[simulators.Origin](simulators.Simulator{}.Origin)
	_ = simulators.Simulator{}.Client
	is[bool](simulators.Simulator{}.AllowRemote)
	is[func(*specs.Event, *simulators.Order, time.Time) (*simulators.Event, error)](new(simulators.Simulator).NewEvent)
	is[func(*simulators.Event, bool)](new(simulators.Simulator).SetMode)
	is[func([]byte) bool](new(simulators.Simulator).IsLive)
	_ = new(simulators.Simulator).Identify
	_ = new(simulators.Simulator).Judge
	_ = new(simulators.Simulator).Fits
	is[func() error](new(simulators.Simulator).Check)
	is[func() error](new(simulators.Simulator).CheckSecrets)
	is[func(*simulators.Event) *specs.Event](new(simulators.Simulator).Type)
	is[func([]byte) []byte](new(simulators.Simulator).Encode)
	is[func([]byte) []byte](new(simulators.Simulator).Decode)
	_ = new(simulators.Simulator).Unsigned
	is[func(*simulators.Event) signing.Signer](new(simulators.Simulator).Signer)
	_ = new(simulators.Simulator).Request
	_ = new(simulators.Simulator).Send
	_ = new(simulators.State)
}

func _() {
	is[func(*specs.Signature, string) []byte](signing.Decode)
	is[func(*specs.Signature, []byte) string](signing.Encode)
	is[func(*specs.Signature, time.Time) string](signing.FormatTime)
	is[func(*specs.Signature, string) ([]byte, error)](signing.Key)
	is[func(*specs.Signature, string) (time.Time, bool)](signing.ParseTime)
	is[func(*specs.Signature, string) string](signing.PublicKey)
	_ = signing.Read
	_ = signing.Remove
	_ = signing.SetValue
	is[*specs.Signature](signing.Signer{}.Recipe)
	is[string](signing.Signer{}.Secret)
	is[time.Time](signing.Signer{}.Time)
	is[string](signing.Signer{}.URL)
	_ = new(signing.Signer).Sign
	is[string](signing.Stamp{}.Timestamp)
	is[[]string](signing.Stamp{}.Signatures)
	_ = new(signing.Stamp).Write
	_ = signing.SwapBody
	_ = signing.Text
	_ = signing.Value
	is[signing.Stamp](signing.Verification{}.Stamp)
	is[bool](signing.Verification{}.Stamped)
	is[string](signing.Verification{}.Text)
	is[string](signing.Verification{}.Expected)
	is[string](signing.Verification{}.BadParameter)
	is[bool](signing.Verification{}.Valid)
	is[*specs.Signature](signing.Verifier{}.Recipe)
	is[string](signing.Verifier{}.Secret)
	is[string](signing.Verifier{}.PublicKey)
	is[string](signing.Verifier{}.URL)
	_ = new(signing.Verifier).Verify
}

func _() {
	is[func() ([]*features.Check, error)](features.All)
	is[string](features.Check{}.ID)
	is[string](features.Check{}.Title)
	is[string](features.Check{}.Level)
	is[string](features.Check{}.Why)
	is[string](features.Check{}.Fix)
	is[string](features.Check{}.Fact)
	is[[]string](features.Check{}.Needs)
	is[[]features.Step](features.Check{}.Steps)
	is[string](features.Check{}.Feature)
	is[*features.File](features.Check{}.File)
	is[int](features.Check{}.Line)
	is[func(*specs.Provider) string](new(features.Check).Contract)
	is[string](features.File{}.Name)
	is[[]byte](features.File{}.Content)
	is[func(*specs.Provider, string) string](features.Filter)
	is[func([]*features.Check, *messages.Pickle) *features.Check](features.Find)
	is[func(*specs.Provider) ([]*features.Check, error)](features.For)
	is[func(string) ([]*features.Check, error)](features.Read)
	is[string](features.Step{}.Keyword)
	is[string](features.Step{}.Text)
	is[int](features.Step{}.Line)
}

func _() {
	is[func() []steps.Step](steps.All)
	_ = steps.Bind
	_ = steps.Binding{}.Session
	is[func(*godog.Scenario) *steps.Scenario](steps.Binding{}.Start)
	is[func(string) bool](new(steps.Binding).Defines)
	is[func(*godog.ScenarioContext)](new(steps.Binding).Register)
	_ = steps.Result{}.Finding
	_ = steps.Result{}.Exchanges
	is[int](steps.Result{}.Passed)
	is[time.Duration](steps.Result{}.Duration)
	is[string](steps.Scenario{}.Name)
	is[bool](steps.Scenario{}.Advice)
	is[func(steps.Result)](steps.Scenario{}.Done)
	is[string](steps.Step{}.Keyword)
	is[string](steps.Step{}.Text)
	is[func() *regexp.Regexp](new(steps.Step).Pattern)
}
