//go:build !linux

package hostmap

import (
	"errors"
	"net"
)

const supported = false

// Move fails, and leaves words as they are.
func Move([]uint64) (*Array, error) { return nil, errors.ErrUnsupported }

func isOwn(*net.UnixConn) bool { return false }

func isStopped(*net.UnixConn) bool { return false }
