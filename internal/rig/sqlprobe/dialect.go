package sqlprobe

import (
	"regexp"
	"strings"

	"github.com/hookproof/hookproof/internal/lazy"
)

// dialect is what differs between the databases.
type dialect struct {
	// numbered tells $1 from ?.
	numbered bool
	// mark quotes a name, and text is the type that any value can be cast to.
	mark, text string
	// like is a format for a pattern that matches any text which holds its argument.
	like string
	// tables lists each table's schema, where it needs one, and its name.
	tables string
	// lexer finds comments, quoted text, casts, parameters and semicolons.
	lexer func() *regexp.Regexp
}

const lexemes = `|/\*.*?\*/|"[^"]*"|` + "`[^`]*`" + `|::+\w*|:\w+|;`

var (
	sqLite = dialect{mark: `"`, text: "TEXT", like: `'%%' || %s || '%%'`,
		tables: `SELECT '', name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite\_%' ESCAPE '\' ORDER BY name`,
		lexer:  lazy.Regexp(`(?s)--[^\n]*|'[^']*'` + lexemes)}
	postgres = dialect{numbered: true, mark: `"`, text: "text", like: `'%%' || %s || '%%'`,
		tables: `SELECT CASE WHEN table_schema = current_schema() THEN '' ELSE table_schema END, table_name FROM information_schema.tables
			WHERE table_type = 'BASE TABLE' AND table_schema NOT IN ('pg_catalog', 'information_schema') ORDER BY 1, 2`,
		lexer: lazy.Regexp(`(?s)--[^\n]*|\b[eE]'(?:\\.|[^'\\])*'|'[^']*'|\$\$.*?\$\$` + lexemes)}
	mySQL = dialect{mark: "`", text: "CHAR", like: `concat('%%', %s, '%%')`,
		tables: `SELECT '', table_name FROM information_schema.tables WHERE table_type = 'BASE TABLE' AND table_schema = database() ORDER BY 2`,
		lexer:  lazy.Regexp(`(?s)(?:--\s|#)[^\n]*|'(?:\\.|[^'\\])*'` + lexemes)}
)

var (
	plainName = lazy.Regexp(`^[a-z][a-z0-9_]*$`)
	// The reserved words that shops use as names.
	reserved = lazy.Regexp(`^(order|user|group|grants?|keys?|transaction|references|index|table|values|check|default|limit|from|to|end|` +
		`desc|rank|usage|interval|condition|read|release|returning|authorization|session_user|in|on|for|when|all|select|where)$`)
)

// quote writes a name so that it is nothing else, with marks only if it needs them.
func (d dialect) quote(name string) string {
	if plainName().MatchString(name) && !reserved().MatchString(name) {
		return name
	}
	return d.mark + strings.ReplaceAll(name, d.mark, d.mark+d.mark) + d.mark
}
