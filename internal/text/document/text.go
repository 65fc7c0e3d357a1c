// Package document reads the files that people write, as their editors save them and within
// stated limits, and reports mistakes by file and line.
package document

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Limits on a user's files. docs/limits.md states them.
const (
	MaxBytes = 4 << 20
	MaxDepth = 64
	MaxNodes = 200_000
)

// ReadFile returns the bytes of a file of at most limit bytes.
func ReadFile(path string, limit int) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, readError(path, err)
	}
	defer file.Close()
	return Read(path, file, limit)
}

// Read is ReadFile for a stream.
func Read(name string, r io.Reader, limit int) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if err != nil {
		return nil, readError(name, err)
	}
	if len(data) > limit {
		return nil, fmt.Errorf("%s is larger than the limit of %d MiB: check that it is the right file", name, limit>>20)
	}
	return data, nil
}

func readError(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot read %s: %w", name, err)
}

// UTF8 removes a byte-order mark and converts UTF-16 and UTF-32. Other bytes stay as they are.
func UTF8(data []byte) []byte {
	var from encoding.Encoding
	switch head := string(data[:min(4, len(data))]); {
	case len(head) < 4:
	case head == "\xff\xfe\x00\x00":
		from = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case head == "\x00\x00\xfe\xff":
		from = utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	// Without a mark, UTF-16 shows in the zero halves of the ASCII that all our formats start with.
	case head[:2] == "\xff\xfe", head[0] != 0 && head[1] == 0 && head[3] == 0:
		from = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case head[:2] == "\xfe\xff", head[0] == 0 && head[1] != 0 && head[2] == 0:
		from = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	if from != nil {
		if decoded, err := from.NewDecoder().Bytes(data); err == nil {
			data = decoded
		}
	}
	return bytes.TrimLeft(data, "\ufeff")
}

// Undecodable stands in Text's result for bytes of an unknown code page. It is a private-use
// character, so that a replacement character which the author typed is not taken for one.
const Undecodable = "\uf8fe"

// Text returns data as UTF-8 with LF line ends. Bytes of a legacy code page become Undecodable:
// they are harmless in a comment, and the caller refuses them anywhere else.
func Text(data []byte) []byte {
	data = bytes.TrimRight(UTF8(data), "\x1a\x00") // DOS tools end a file with Ctrl-Z.
	data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	if !utf8.Valid(data) {
		data = bytes.ToValidUTF8(data, []byte(Undecodable))
	}
	return data
}

// ErrNotUTF8 is the remedy for Undecodable text outside a comment.
var ErrNotUTF8 = errors.New("this line is not UTF-8, and its code page cannot be guessed: save the file as UTF-8")

// pasted explains a syntax error by what a copy from a web page left in the file, or returns nil.
// Parsers blame another line for these, and an editor shows nothing wrong.
func pasted(name string, data []byte) error {
	if at := codeFence.FindIndex(data); at != nil {
		return At(name, lineAt(data, at[0]), errors.New("this line is a Markdown code fence: remove it"))
	}
	if at := noBreakSpace.FindIndex(data); at != nil {
		return At(name, lineAt(data, at[0]), errors.New("this line has a no-break space (U+00A0) where a space belongs: retype its spaces"))
	}
	return nil
}

var (
	codeFence    = regexp.MustCompile("(?m)^```")
	noBreakSpace = regexp.MustCompile(`(?m)^ *(?:- *)?(?:"?[\w-]+"?: *)?\x{a0}`)
)

// At places err in a file.
func At(name string, line int, err error) error {
	return fmt.Errorf("%s:%d: %w", name, line, err)
}

// lineAt returns the number of the line that holds data[offset].
func lineAt(data []byte, offset int) int {
	before := data[:min(offset, len(data))]
	return 1 + max(bytes.Count(before, []byte("\n")), bytes.Count(before, []byte("\r")))
}
