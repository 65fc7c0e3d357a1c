package store

import (
	"context"
	"errors"
	"slices"
	"strings"
)

// A search reads only the blocks of deliveries whose sieve may hold its words. A full-text index
// would find whole words alone, or with trigrams be larger than the log and slow each delivery.
const (
	// blockSize is also in the migration that made the sieves.
	blockSize = 32
	sieveSize = 8 << 10
	// blocksAtOnce is the width of the mask that tells one query which blocks to read.
	blocksAtOnce = 63
)

// sieve has a bit set for each run of four bytes in its texts, whatever the case of their letters.
type sieve []byte

// bitsOf calls visit with the place of each run of four bytes in text.
func bitsOf(text string, visit func(bit uint16)) {
	var run uint32
	for i := range len(text) {
		c := text[i]
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A' // LIKE folds no other letters.
		}
		if run = run<<8 | uint32(c); i >= 3 {
			visit(uint16(run * 0x9e3779b1 >> 16))
		}
	}
}

func (s sieve) add(text string) { bitsOf(text, func(bit uint16) { s[bit/8] |= 1 << (bit % 8) }) }

// mayHold is never false for words that are in its texts. A sieve that is not made yet may hold anything.
func (s sieve) mayHold(words []string) bool {
	all := true
	for _, word := range words {
		bitsOf(word, func(bit uint16) { all = all && (len(s) == 0 || s[bit/8]&(1<<(bit%8)) != 0) })
	}
	return all
}

// touch drops the sieve of a delivery that has gained text.
func (tx *Tx) touch(delivery int64) {
	if block := delivery / blockSize; !slices.Contains(tx.touched, block) {
		tx.touched = append(tx.touched, block)
		tx.exec("INSERT OR REPLACE INTO sieves VALUES (?, NULL)", block)
	}
}

// Sift makes the sieves that are missing, a few in each write so that no delivery waits long.
func (s *Store) Sift(ctx context.Context) error {
	// The newest block is still filling.
	stale, err := all[int64](s.read, "SELECT block FROM sieves INDEXED BY sieves_stale WHERE bits IS NULL AND block < (SELECT max(block) FROM sieves)")
	for blocks := range slices.Chunk(stale, 8) {
		if err != nil || ctx.Err() != nil {
			break
		}
		err = s.Write(func(tx *Tx) {
			for _, block := range blocks {
				tx.sift(block)
			}
		})
	}
	return err
}

func (tx *Tx) sift(block int64) {
	texts, err := all[string](tx.db, `
		SELECT concat_ws(' ', type, event, reference) FROM deliveries WHERE id BETWEEN ?1 AND ?2
		UNION ALL SELECT payload FROM payloads WHERE delivery BETWEEN ?1 AND ?2
		UNION ALL SELECT concat_ws(' ', request_body, response ->> 'body') FROM attempts WHERE delivery BETWEEN ?1 AND ?2`,
		block*blockSize, (block+1)*blockSize-1)
	bits := make(sieve, sieveSize)
	for _, text := range texts {
		bits.add(text)
	}
	tx.err, tx.touched = errors.Join(tx.err, err), nil
	tx.exec("UPDATE sieves SET bits = ? WHERE block = ?", []byte(bits), block)
}

const holdsWord = ` AND (concat_ws(' ', type, event, reference) LIKE ? ESCAPE '\'
	OR (SELECT payload FROM payloads WHERE delivery = id) LIKE ? ESCAPE '\'
	OR EXISTS (SELECT 1 FROM attempts WHERE delivery = id AND concat_ws(' ', request_body, response ->> 'body') LIKE ? ESCAPE '\'))`

// search returns the newest deliveries that fit the filter and hold each of its words.
func (s *Store) search(ctx context.Context, f Filter) ([]Delivery, error) {
	escape := strings.NewReplacer(`\`, `\\`, "%", `\%`, "_", `\_`)
	var likes []any
	for _, word := range f.Words {
		like := "%" + escape.Replace(word) + "%"
		likes = append(likes, like, like, like)
	}
	found := []Delivery{}
	for len(found) < f.Limit && ctx.Err() == nil {
		first, mask, err := s.candidates(f)
		if errors.Is(err, ErrNotFound) {
			break
		} else if err != nil {
			return nil, err
		}
		if mask != 0 {
			f.Before = min(cursor(f.Before), (first+blocksAtOnce)*blockSize)
			condition, args := f.where()
			more, err := s.page(condition+" AND id >= ? AND (? >> (id / ? - ?)) & 1"+strings.Repeat(holdsWord, len(f.Words)),
				slices.Concat(args, []any{first * blockSize, mask, blockSize, first}, likes), f.Limit-len(found))
			if found = append(found, more...); err != nil {
				return nil, err
			}
		}
		if f.Before = first * blockSize; f.Before <= 0 {
			break
		}
	}
	return found, ctx.Err()
}

// candidates looks at the next blocks of a search. Bit n of the mask stands for the block first+n.
func (s *Store) candidates(f Filter) (first, mask int64, err error) {
	last, err := one[int64](s.read, "SELECT block FROM sieves WHERE block <= ? ORDER BY block DESC LIMIT 1", (cursor(f.Before)-1)/blockSize)
	if err != nil {
		return 0, 0, err
	}
	first = last - blocksAtOnce + 1
	blocks, err := all[struct {
		Block int64
		Bits  []byte
	}](s.read, "SELECT * FROM sieves WHERE block BETWEEN ? AND ?", first, last)
	for _, b := range blocks {
		if sieve(b.Bits).mayHold(f.Words) {
			mask |= 1 << (b.Block - first)
		}
	}
	return first, mask, err
}
