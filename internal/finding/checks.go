package finding

// The ids of the checks on which others stand, or under which the audit reports.
const (
	Genuine       = "delivery/genuine"
	EveryEvent    = "delivery/every-event"
	AssumedEvent  = "delivery/assumed-event"
	Handshake     = "handshake/answer"
	LiveMode      = "mode/live"
	Applied       = "effect/applied"
	SimilarOrders = "effect/similar-orders"
	FollowUp      = "effect/follow-up"
	BadSignature  = "malformed/signature-status"
	BadBody       = "malformed/body-status"
	AuditEffects  = "audit/effects"
	AuditStaysUp  = "audit/stays-up"
)

// Control stands for the check of a request that was sent for the whole run.
const Control = ""
