// Package watch tells when a receiver is worth verifying again: its source has changed, or it has restarted.
package watch

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/hookproof/hookproof/internal/lazy"
)

// maxFolders keeps a watch on a home folder from using up the system's watches.
const maxFolders = 5000

var (
	code = lazy.Regexp(`(?i)(?:\.(?:go|mod|py|php|[cm]?[jt]sx?|rb|ru|erb|java|kts?|scala|groovy|clj|cs|fs|vb|rs|exs?|erl|p[lm]|lua|swift|dart|[ch](?:pp)?|cc|hs|sh|` +
		`vue|svelte|sql|prisma|feature|ya?ml|toml|ini|conf|properties|env)|/\.env(?:\.\w+)?|/\.htaccess|/(?:Docker|Make|Gem|Proc|Caddy)file)$`)
	// Databases, logs, and what editors and compilers leave.
	litter = lazy.Regexp(`(?i)(?:\.(?:db|sqlite\d?|duckdb|rdb|aof|wal|log|out|err|jsonl|ndjson|pid|lock|sock|tmp|bak|sw[a-p]|pyc|class|o)(?:[-.](?:wal|shm|journal|\d+))?|~|/[.#][^/]*)$`)
	// Dependencies, caches and build output, some of which a framework fills with code as it runs.
	generated = lazy.Regexp(`/(?:\.[^/]+|node_modules|vendor|venv|__pycache__|target|dist|build|_build|obj|coverage|tmp|logs|hookproof-data|storage/framework|(?:var|bootstrap)/cache)$`)
)

// Source watches files. It tells a developer's edits from the receiver's own writes in three ways:
// by a file's name, by whether it was there before, and by whether it changes while a run is on.
type Source struct {
	watcher *fsnotify.Watcher
	ignore  []string
	// roots are the folders that are watched whole, and named the files that were named one by one.
	roots, named []string
	wake         chan struct{}

	mu sync.Mutex
	// known holds the files that were there at the start, less those that a run has since changed.
	known   map[string]bool
	folders int
	// changed holds the edits that nobody has asked for yet.
	changed []string
	// run numbers the runs, and running says whether one is on.
	run     int
	running bool
	streaks map[string]streak
}

// streak counts the runs in a row during which a file changed.
type streak struct{ lastRun, length int }

// NewSource watches these files and folders. A pattern to ignore is a glob for a name, or for a path.
func NewSource(paths, ignore []string) (*Source, error) {
	for _, pattern := range ignore {
		if _, err := filepath.Match(pattern, ""); err != nil {
			return nil, fmt.Errorf("%q is no glob: close its brackets", pattern)
		}
	}
	watcher, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, fmt.Errorf("cannot watch files (%w): close some programs that do", err)
	}
	s := &Source{watcher: watcher, ignore: ignore, wake: make(chan struct{}, 1), known: map[string]bool{}, streaks: map[string]streak{}}
	for _, path := range paths {
		if err := s.addRoot(path); err != nil {
			watcher.Close()
			return nil, fmt.Errorf("cannot watch %s (%w): name the receiver's source with --watch-path", path, err)
		}
	}
	go s.listen()
	return s, nil
}

// Close ends the watch.
func (s *Source) Close() { s.watcher.Close() }

func (s *Source) addRoot(path string) error {
	path, err := absolute(path)
	if err != nil {
		return err
	}
	if info, err := os.Stat(path); err == nil && !info.IsDir() {
		// An editor saves by putting another file in this one's place, which only its folder shows.
		s.named = append(s.named, path)
		return s.watcher.Add(filepath.Dir(path))
	}
	s.roots = append(s.roots, path)
	return s.walk(path, func(file string) { s.known[file] = true })
}

func absolute(path string) (string, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(path)
}

// walk watches a folder and those in it, and passes each of their files to found.
func (s *Source) walk(root string, found func(file string)) error {
	return filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil: // A database's folder is often closed to the developer.
			return nil
		case !entry.IsDir():
			found(path)
			return nil
		case !slices.Contains(s.roots, path) && (generated().MatchString(filepath.ToSlash(path)) || s.ignores(path)):
			return filepath.SkipDir
		}
		if s.folders++; s.folders > maxFolders {
			return fmt.Errorf("it has more than %d folders", maxFolders)
		}
		if err := s.watcher.Add(path); !os.IsPermission(err) && !os.IsNotExist(err) {
			return err
		}
		return filepath.SkipDir
	})
}

func (s *Source) ignores(path string) bool {
	return slices.ContainsFunc(s.ignore, func(pattern string) bool {
		whole, _ := filepath.Abs(pattern)
		byName, _ := filepath.Match(filepath.Clean(pattern), filepath.Base(path))
		byPath, _ := filepath.Match(whole, path)
		return byName || byPath
	})
}

func (s *Source) listen() {
	for {
		select {
		case event, open := <-s.watcher.Events:
			if !open {
				return
			}
			s.handle(event)
		case _, open := <-s.watcher.Errors: // Events overflowed, and the next edit shows all the same.
			if !open {
				return
			}
		}
	}
}

func (s *Source) handle(event fsnotify.Event) {
	s.mu.Lock()
	defer s.mu.Unlock()
	inRoot := slices.ContainsFunc(s.roots, func(root string) bool { return strings.HasPrefix(event.Name, root+string(filepath.Separator)) })
	switch {
	case event.Op == fsnotify.Chmod, !inRoot && !slices.Contains(s.named, event.Name):
	case event.Has(fsnotify.Create):
		_ = s.walk(event.Name, s.note) // Past the limit, what is watched stays watched.
	default:
		s.note(event.Name)
	}
}

// note records a change if it is an edit.
func (s *Source) note(file string) {
	switch slashed := filepath.ToSlash(file); {
	case s.ignores(file):
		return
	case slices.Contains(s.named, file) || code().MatchString(slashed):
		if s.running && s.changesInEveryRun(file) {
			return
		}
	case s.running:
		delete(s.known, file)
		s.changed = slices.DeleteFunc(s.changed, func(other string) bool { return other == file })
		return
	case !s.known[file] || litter().MatchString(slashed):
		return
	}
	if !slices.Contains(s.changed, file) {
		s.changed = append(s.changed, file)
	}
	select {
	case s.wake <- struct{}{}:
	default:
	}
}

// changesInEveryRun keeps a receiver that writes code as it starts from setting off run after run.
func (s *Source) changesInEveryRun(file string) bool {
	const tooMany = 3
	switch before := s.streaks[file]; before.lastRun {
	case s.run:
	case s.run - 1:
		s.streaks[file] = streak{s.run, before.length + 1}
	default:
		s.streaks[file] = streak{s.run, 1}
	}
	return s.streaks[file].length >= tooMany
}

// During calls run. Whatever changes meanwhile and is no code counts as the receiver's own from then on.
func (s *Source) During(ctx context.Context, run func()) {
	mark := func(running bool) {
		s.mu.Lock()
		defer s.mu.Unlock()
		if s.running = running; running {
			s.run++
		}
	}
	mark(true)
	defer mark(false)
	run()
	pause(ctx, quiet) // The last writes are reported late.
}

// quiet is how long files must be left alone before a change counts as whole.
const quiet = 200 * time.Millisecond

// Next waits for an edit, and returns the files that have changed since the last call. It returns none if ctx ends.
func (s *Source) Next(ctx context.Context) []string {
	for settled := time.After(quiet); ; {
		select {
		case <-ctx.Done():
			return nil
		case <-s.wake:
			settled = time.After(quiet)
		case <-settled:
			s.mu.Lock()
			changed := s.changed
			s.changed = nil
			s.mu.Unlock()
			if len(changed) > 0 {
				return changed
			}
		}
	}
}

// pause reports whether the time passed before ctx ended.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
