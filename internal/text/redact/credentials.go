package redact

import (
	"net/url"
	"regexp"
	"strings"
)

var (
	credentialName = regexp.MustCompile(`(?i)auth|token|secret|key|pass|cookie|code|sig`)
	login          = regexp.MustCompile(`(?i)://[^/\s]*:[^/\s]*@|\s-[up]|--user|pwd|bearer`)
	token          = regexp.MustCompile(`^[\w=+-]{16,}$`)
)

// IsCredential reports whether a header or query parameter of this name probably holds a secret.
func IsCredential(name string) bool { return credentialName.MatchString(name) }

// MayHoldCredential reports whether a shell command seems to have one written in it.
func MayHoldCredential(command string) bool {
	return IsCredential(command) || login.MatchString(command)
}

// InURL returns the credentials in a URL: its password, and parameters that are named like one.
func InURL(raw string) []string {
	parsed, err := url.Parse(raw)
	if err != nil {
		return nil
	}
	var secrets []string
	if password, ok := parsed.User.Password(); ok {
		_, written, _ := strings.Cut(parsed.User.String(), ":")
		secrets = append(secrets, password, written, parsed.User.Username()+":"+password)
	}
	for name, values := range parsed.Query() {
		if IsCredential(name) && !strings.Contains(values[0], "{ref}") {
			secrets = append(secrets, values...)
		}
	}
	return secrets
}

// InHeader returns the credentials in a header line, with and without a scheme such as Bearer.
func InHeader(name, value string) []string {
	if looksRandom := token.MatchString(value) && strings.ContainsAny(value, "0123456789"); !IsCredential(name) && !looksRandom {
		return nil
	}
	_, bare, _ := strings.Cut(value, " ")
	return []string{value, bare}
}
