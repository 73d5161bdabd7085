// Package hostmap lets the processes of one user on one host share a large array that never changes.
//
// The array is a sealed file in memory, which has no path. A process that has it listens on an
// abstract Unix socket with the array's name, and passes the file to those that connect. Neither the
// file nor the socket outlives its processes, even after kill -9. Only one process can listen on a
// name, so of several that start together one makes the array and the others wait for it.
//
// That needs Linux. Elsewhere every function fails, and each process keeps a copy of its own.
package hostmap

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"syscall"
	"time"
	"unsafe"
)

// Array is read-only memory that other processes can map too.
type Array struct {
	Words []uint64
	file  *os.File
}

func bytesOf(words []uint64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), 8*len(words))
}

// open maps a file, which it closes on failure.
func open(file *os.File, size int) (*Array, error) {
	mapped, err := syscall.Mmap(int(file.Fd()), 0, size, syscall.PROT_READ, syscall.MAP_SHARED)
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return &Array{unsafe.Slice((*uint64)(unsafe.Pointer(&mapped[0])), size/8), file}, nil
}

// Close unmaps the array. Any later use of its Words crashes the process.
func (a *Array) Close() {
	_ = syscall.Munmap(bytesOf(a.Words))
	_ = a.file.Close()
}

// Claim is the right to offer an array under a name.
type Claim struct{ listener *net.UnixListener }

func address(name string) *net.UnixAddr {
	return &net.UnixAddr{Net: "unix", Name: fmt.Sprintf("@atoll-%d-%s", os.Getuid(), name)}
}

// NewClaim fails if another process has the name.
func NewClaim(name string) (*Claim, error) {
	if !supported {
		return nil, errors.ErrUnsupported
	}
	listener, err := net.ListenUnix("unix", address(name))
	if err != nil {
		return nil, err
	}
	return &Claim{listener}, nil
}

// Offer passes the array to all who ask for the name or are waiting for it, until Release.
func (c *Claim) Offer(a *Array) {
	for {
		conn, err := c.listener.AcceptUnix()
		if err != nil {
			return
		}
		if isOwn(conn) {
			_, _, _ = conn.WriteMsgUnix([]byte{0}, syscall.UnixRights(int(a.file.Fd())), nil)
		}
		_ = conn.Close()
	}
}

// Release gives the name up. Those who still wait for the array get an error.
func (c *Claim) Release() { _ = c.listener.Close() }

// Ask returns the array of the process that has claimed a name. It waits for the offer until ctx ends,
// or until that process is seen to be stopped, as by Ctrl-Z.
func Ask(ctx context.Context, name string) (*Array, error) {
	if !supported {
		return nil, errors.ErrUnsupported
	}
	conn, err := net.DialUnix("unix", nil, address(name))
	if err != nil {
		return nil, err
	}
	defer func() { _ = conn.Close() }()
	if !isOwn(conn) {
		return nil, errors.New("another user has the name")
	}
	file, err := awaitFile(ctx, conn)
	if err != nil {
		return nil, err
	}
	info, err := file.Stat()
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return open(file, int(info.Size()))
}

// InFlux reports whether Ask failed because the claim was being made or released. Taking a name and
// listening on it are two steps, so for a moment a name can be neither claimed nor asked for.
func InFlux(err error) bool {
	return errors.Is(err, syscall.ECONNREFUSED) || errors.Is(err, syscall.ECONNRESET)
}

func awaitFile(ctx context.Context, conn *net.UnixConn) (*os.File, error) {
	const interval = 50 * time.Millisecond
	for ctx.Err() == nil {
		_ = conn.SetDeadline(time.Now().Add(interval))
		if file, err := receiveFile(conn); !errors.Is(err, os.ErrDeadlineExceeded) {
			return file, err
		}
		if isStopped(conn) {
			return nil, errors.New("the process that has the name is stopped")
		}
	}
	return nil, ctx.Err()
}

func receiveFile(conn *net.UnixConn) (*os.File, error) {
	control := make([]byte, syscall.CmsgSpace(4))
	_, size, _, _, err := conn.ReadMsgUnix(make([]byte, 1), control)
	if err != nil {
		return nil, err
	}
	if messages, _ := syscall.ParseSocketControlMessage(control[:size]); len(messages) == 1 {
		if files, _ := syscall.ParseUnixRights(&messages[0]); len(files) == 1 {
			return os.NewFile(uintptr(files[0]), "shared array"), nil
		}
	}
	return nil, errors.New("the answer has no file")
}
