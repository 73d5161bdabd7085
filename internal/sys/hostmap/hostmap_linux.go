package hostmap

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"slices"
	"strconv"
	"strings"
	"unsafe"

	"golang.org/x/sys/unix"
)

const supported = true

// Move returns an Array with the contents of words, which must not be used afterwards. It hands
// their pages back to the system as it goes, so the array never takes its memory twice. After an
// error words is as it was.
func Move(words []uint64) (*Array, error) {
	fd, err := unix.MemfdCreate("atoll", unix.MFD_CLOEXEC|unix.MFD_ALLOW_SEALING)
	if err != nil {
		return nil, err
	}
	file, data := os.NewFile(uintptr(fd), "shared array"), bytesOf(words)
	if err := file.Truncate(int64(len(data))); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	a, err := open(file, len(data))
	if err != nil {
		return nil, err
	}
	moved := 0
	for piece := range slices.Chunk(data, 16<<20) {
		if _, err := file.Write(piece); err != nil {
			copy(data[:moved], bytesOf(a.Words))
			a.Close()
			return nil, err
		}
		moved += len(piece)
		discard(piece)
	}
	// The seals only guard against a bug in another process, so the array can do without them.
	_, _ = unix.FcntlInt(file.Fd(), unix.F_ADD_SEALS, unix.F_SEAL_SHRINK|unix.F_SEAL_GROW|unix.F_SEAL_FUTURE_WRITE)
	return a, nil
}

// discard frees the whole pages within data, which then read as zeros.
func discard(data []byte) {
	page := os.Getpagesize()
	if skip := -int(uintptr(unsafe.Pointer(&data[0]))) & (page - 1); len(data) >= skip+page {
		_ = unix.Madvise(data[skip:][:(len(data)-skip)&^(page-1)], unix.MADV_DONTNEED)
	}
}

// peerOf returns the process at the other end, or nil.
func peerOf(conn *net.UnixConn) (peer *unix.Ucred) {
	if raw, err := conn.SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) {
			if found, err := unix.GetsockoptUcred(int(fd), unix.SOL_SOCKET, unix.SO_PEERCRED); err == nil {
				peer = found
			}
		})
	}
	return peer
}

// isOwn reports whether the other end belongs to this user. An abstract socket has no permissions.
func isOwn(conn *net.UnixConn) bool {
	peer := peerOf(conn)
	return peer != nil && int(peer.Uid) == os.Geteuid() && isOneUser(peer.Uid, os.DirFS("/"))
}

// isOneUser reports whether an ID stands for a single user. In a user namespace, all users from
// outside it appear under one ID, usually that of nobody, under which a container may also run.
func isOneUser(uid uint32, root fs.FS) bool {
	read := func(path string) string {
		text, _ := fs.ReadFile(root, path)
		return strings.Join(strings.Fields(string(text)), " ")
	}
	outsiders := cmp.Or(read("proc/sys/kernel/overflowuid"), "65534")
	return strconv.Itoa(int(uid)) != outsiders || read("proc/self/uid_map") == "0 0 4294967295"
}

// isStopped reports whether a signal has stopped the other end. It cannot tell for a process in
// another container.
func isStopped(conn *net.UnixConn) bool {
	peer := peerOf(conn)
	if peer == nil {
		return false
	}
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", peer.Pid))
	return bytes.Contains(status, []byte("\nState:\tT"))
}
