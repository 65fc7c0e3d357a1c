package store

import (
	"cmp"
	"encoding/json"
)

// Setting decodes the named value into target, or returns ErrNotFound.
func (s *Store) Setting(name string, target any) error {
	text, err := one[string](s.read, "SELECT value FROM settings WHERE name = ?", name)
	if err != nil {
		return err
	}
	return json.Unmarshal([]byte(text), target)
}

// SetSetting keeps a value under a name.
func (tx *Tx) SetSetting(name string, value any) {
	tx.exec("INSERT OR REPLACE INTO settings VALUES (?, ?)", name, tx.json(value))
}

func (tx *Tx) json(value any) string {
	text, err := json.Marshal(value)
	tx.err = cmp.Or(tx.err, err)
	return string(text)
}
