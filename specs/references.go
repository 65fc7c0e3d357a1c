package specs

import (
	"strings"

	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/suggest"
)

// checkReferences refuses a $ref that leaves the file, leads nowhere or leads back to itself, and
// references that multiply past the limit. kin-openapi then sees only a small, finite document.
func checkReferences(root *document.Node) error {
	c := referenceChecker{root: root, sizes: map[*document.Node]int{}}
	_, err := c.size(root, 0)
	return err
}

type referenceChecker struct {
	root *document.Node
	// sizes holds the expanded size of each target, and 0 while it is being measured.
	sizes map[*document.Node]int
}

func (c referenceChecker) size(n *document.Node, depth int) (int, error) {
	if isReference := n.Key == "$ref" || n.Key == "$dynamicRef"; isReference && n.IsScalar() {
		return c.follow(n, depth+1)
	}
	total := 1
	for _, child := range n.Children {
		size, err := c.size(child, depth)
		if err != nil {
			return 0, err
		}
		if total += size; total > document.MaxNodes {
			return 0, n.Errorf("with its references expanded the spec passes the limit of %d values: use fewer", document.MaxNodes)
		}
	}
	return total, nil
}

func (c referenceChecker) follow(ref *document.Node, depth int) (int, error) {
	pointer, local := strings.CutPrefix(ref.Text, "#/")
	if !local {
		return 0, ref.Errorf("a reference must stay inside this file, and %q does not: copy the schema into components.schemas", ref.Text)
	}
	target := c.root
	for key := range strings.SplitSeq(pointer, "/") {
		key = strings.NewReplacer("~1", "/", "~0", "~").Replace(key)
		if target.Get(key) == nil {
			var known []string
			for _, entry := range target.Entries() {
				known = append(known, entry.Key)
			}
			return 0, ref.Errorf("%w", suggest.Unknown("reference", key, known))
		}
		target = target.Get(key)
	}
	switch size, seen := c.sizes[target]; {
	case seen && size == 0:
		return 0, ref.Errorf("the reference %s is cyclic: write `type: object` where it leads back to itself", ref.Text)
	case seen:
		return size, nil
	case depth > document.MaxDepth:
		return 0, ref.Errorf("references are nested more than %d deep, which is the limit: flatten them", document.MaxDepth)
	}
	c.sizes[target] = 0
	size, err := c.size(target, depth)
	c.sizes[target] = size
	return size, err
}
