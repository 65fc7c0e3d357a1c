package compose

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTheUsersValuesGiveWayOnlyToTheStorys(t *testing.T) {
	e := Event{Payload: []byte(`{"id":"new","status":"failed","name":"Ann","meta":{},"lines":[{"id":"new","n":1}],"gone":1}`)}

	changed := e.merge(
		[]byte(`{"id":"old","status":"paid","name":"Ann","meta":{},"lines":[{"id":"old","n":1}],"gone":1,"paid_at":1}`),
		[]byte(`{"id":"own","status":"paid","name":"Bo","meta":{"cart":7},"lines":[{"id":"own","n":2},{"n":3}],"paid_at":2,"x":null}`))

	assert.JSONEq(t, `{"id":"new","status":"failed","name":"Bo","meta":{"cart":7},"lines":[{"id":"new","n":2},{"n":3}],"gone":1,"x":null}`, string(e.Payload))
	assert.Equal(t, []string{"name", "meta.cart", "lines", "x"}, changed)
}
