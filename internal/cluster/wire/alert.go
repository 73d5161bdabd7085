package wire

import (
	"errors"
	"net"
	"syscall"
)

// alertConn is a client's TLS connection whose failed writes say why the server hung up.
//
// In TLS 1.3 a client has finished its handshake before the server checks its certificate. A
// server that rejects it sends an alert and closes the socket. If the client's first write comes
// after that, it fails with "broken pipe", which sounds as if another attempt might succeed.
type alertConn struct{ net.Conn }

func (c alertConn) Write(p []byte) (int, error) {
	n, err := c.Conn.Write(p)
	if !errors.Is(err, syscall.EPIPE) && !errors.Is(err, syscall.ECONNRESET) {
		return n, err
	}
	// The socket is dead, so this cannot block. Package tls repeats an alert to every reader.
	if _, alert := c.Read(make([]byte, 1)); alert != nil && Untrusted(alert) {
		return n, alert
	}
	return n, err
}
