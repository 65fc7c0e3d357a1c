package document

import (
	"cmp"
	"encoding"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/hookproof/hookproof/internal/text/suggest"
)

// Decode fills the struct at target from n, by its `yaml` tags. Unlike a YAML library it refuses
// an unknown key with the nearest known one, and reads any scalar into a string as typed.
// What n leaves out keeps its value, so a second Decode is a patch; null clears. A slice of
// pointers to structs with a field tagged `yaml:",key"` is written as a mapping, and keeps its order.
func (n *Node) Decode(target any) error {
	if n == nil {
		return nil
	}
	return n.decode(reflect.ValueOf(target).Elem())
}

// Unmarshaler is a type that reads a node itself, also a null one.
type Unmarshaler interface{ UnmarshalNode(*Node) error }

func (n *Node) decode(v reflect.Value) error {
	if node, ok := reflect.TypeAssert[**Node](v.Addr()); ok {
		*node = n
		return nil
	}
	if own, ok := reflect.TypeAssert[Unmarshaler](v.Addr()); ok {
		return own.UnmarshalNode(n)
	}
	if n.IsNull() {
		v.SetZero()
		return nil
	}
	if _, ok := reflect.TypeAssert[encoding.TextUnmarshaler](v.Addr()); ok {
		return n.decodeScalar(v)
	}
	switch v.Kind() {
	case reflect.Pointer:
		if v.IsNil() {
			v.Set(reflect.New(v.Type().Elem()))
		}
		return n.decode(v.Elem())
	case reflect.Slice:
		if key := KeyField(v.Type().Elem()); key != nil {
			return n.decodeKeyed(v, key)
		}
		return n.decodeList(v)
	case reflect.Map, reflect.Struct:
		if !n.IsMapping() {
			return n.Errorf("%s must be a mapping of keys to values", n.label())
		}
		if v.Kind() == reflect.Map {
			return n.decodeMap(v)
		}
		return n.decodeStruct(v)
	default:
		return n.decodeScalar(v)
	}
}

func (n *Node) label() string { return cmp.Or(n.Key, "this") }

func (n *Node) decodeList(v reflect.Value) error {
	items := n.Items()
	v.Set(reflect.MakeSlice(v.Type(), len(items), len(items)))
	for i, item := range items {
		if err := item.decode(v.Index(i)); err != nil {
			return err
		}
	}
	return nil
}

// KeyField returns the index of the field tagged `yaml:",key"` in a pointer to a struct, or nil.
func KeyField(typ reflect.Type) []int {
	if typ.Kind() == reflect.Pointer && typ.Elem().Kind() == reflect.Struct {
		for field := range typ.Elem().Fields() {
			if field.Tag.Get("yaml") == keyTag {
				return field.Index
			}
		}
	}
	return nil
}

const keyTag = ",key"

func (n *Node) decodeKeyed(v reflect.Value, key []int) error {
	if !n.IsMapping() {
		return n.Errorf("%s must be a mapping of names to values", n.label())
	}
	for _, child := range n.Children {
		i := 0
		for i < v.Len() && v.Index(i).Elem().FieldByIndex(key).String() != child.Key {
			i++
		}
		if i == v.Len() {
			v.Set(reflect.Append(v, reflect.New(v.Type().Elem().Elem())))
			v.Index(i).Elem().FieldByIndex(key).SetString(child.Key)
		}
		if child.IsNull() {
			v.Set(reflect.AppendSlice(v.Slice(0, i), v.Slice(i+1, v.Len())))
		} else if err := child.decode(v.Index(i)); err != nil {
			return err
		}
	}
	return nil
}

func (n *Node) decodeMap(v reflect.Value) error {
	if v.IsNil() {
		v.Set(reflect.MakeMap(v.Type()))
	}
	for _, child := range n.Children {
		key, value := reflect.ValueOf(child.Key), reflect.New(v.Type().Elem()).Elem()
		if old := v.MapIndex(key); old.IsValid() {
			value.Set(old)
		}
		if err := child.decode(value); err != nil {
			return err
		}
		v.SetMapIndex(key, value)
	}
	return nil
}

// structKeys caches the result of keysOf for each type, for finding it is most of the work of decoding.
var structKeys sync.Map

// keysOf maps a struct's keys to its fields.
func keysOf(typ reflect.Type) map[string][]int {
	if known, ok := structKeys.Load(typ); ok {
		return known.(map[string][]int)
	}
	fields := map[string][]int{}
	for _, field := range reflect.VisibleFields(typ) {
		if key := field.Tag.Get("yaml"); key != "" && key != keyTag {
			fields[key] = field.Index
		}
	}
	structKeys.Store(typ, fields)
	return fields
}

func (n *Node) decodeStruct(v reflect.Value) error {
	fields := keysOf(v.Type())
	for _, child := range n.Children {
		index, ok := fields[child.Key]
		if !ok {
			return child.Errorf("%w", suggest.Unknown("key", child.Key, slices.Sorted(maps.Keys(fields))))
		}
		if err := child.decode(v.FieldByIndex(index)); err != nil {
			return err
		}
	}
	return nil
}

func (n *Node) decodeScalar(v reflect.Value) error {
	if !n.IsScalar() {
		return n.Errorf("%s must be a single value: put text that starts with { or [ in quotes", n.label())
	}
	var err error
	var want string
	switch target := v.Addr().Interface().(type) {
	case encoding.TextUnmarshaler:
		if err := target.UnmarshalText([]byte(n.Text)); err != nil {
			return n.Errorf("%w", err)
		}
	case *time.Duration:
		*target, err = time.ParseDuration(n.Text)
		want = "a duration with a unit of s, m or h, such as 30s or 72h"
	case *bool:
		*target, err = strconv.ParseBool(n.Text)
		want = "true or false"
	case *int:
		*target, err = strconv.Atoi(n.Text)
		want = "a whole number"
	default:
		v.SetString(n.Text)
	}
	if err != nil {
		return n.Errorf("%s is %.80q: write %s", n.label(), n.Text, want)
	}
	return nil
}
