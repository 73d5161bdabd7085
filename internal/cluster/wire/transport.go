package wire

import (
	"context"
	"crypto/tls"
	"net"

	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/peer"
)

func transport(config *tls.Config) credentials.TransportCredentials {
	if config == nil {
		return insecure.NewCredentials()
	}
	return credentials.NewTLS(config)
}

// ClientTransport protects a client's connections with config, or not at all if it is nil.
//
// Go has a hook for a server to take up renewed certificates and CAs, GetConfigForClient,
// but none for a client's CAs. So a client calls that same hook, without a hello, before
// each handshake.
func ClientTransport(config *tls.Config) credentials.TransportCredentials {
	return clientTransport{transport(config), config}
}

type clientTransport struct {
	credentials.TransportCredentials
	config *tls.Config
}

func (t clientTransport) Clone() credentials.TransportCredentials { return ClientTransport(t.config) }

func (t clientTransport) ClientHandshake(ctx context.Context, authority string, socket net.Conn) (net.Conn, credentials.AuthInfo, error) {
	config := t.config
	if config != nil && config.GetConfigForClient != nil {
		var err error
		if config, err = config.GetConfigForClient(nil); err != nil {
			return nil, nil, err
		}
	}
	conn, info, err := transport(config).ClientHandshake(ctx, authority, socket)
	if err != nil {
		return nil, nil, err
	}
	if config != nil {
		conn = alertConn{conn}
	}
	return conn, connection{info, socket}, nil
}

// connection lets the peer of a call lead back to the socket that carried it.
type connection struct {
	credentials.AuthInfo
	socket net.Conn
}

// Disconnect closes the connection on which a call reached a peer, if it reached one through
// ClientTransport. gRPC then dials again, and uses other addresses until that one answers.
func Disconnect(p *peer.Peer) {
	if c, ok := p.AuthInfo.(connection); ok {
		_ = c.socket.Close()
	}
}
