package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"

	"golang.org/x/sys/unix"
)

// Stream is a destination that cannot be replaced, only added to: a pipe, a device, or an open
// descriptor such as /dev/stdout. The file behind a descriptor belongs to whoever opened it, who
// may have written to it before and may go on afterwards.
type Stream struct {
	path string
	fd   int // of this process, or noDescriptor
}

const noDescriptor = -1

// FindStream reports whether a path, or a link that it leads through, names a stream.
func FindStream(path string) (Stream, bool) {
	info, err := os.Stat(path)
	fd, own, found := descriptor(resolve(path))
	switch {
	case found && own:
		return Stream{path, fd}, true
	case found && isStdout(info):
		// The shell's /proc/PID/fd/1 is often our own standard output, and then shares its position.
		return Stream{path, unix.Stdout}, true
	}
	return Stream{path, noDescriptor}, found || err == nil && info.Mode()&(fs.ModeNamedPipe|fs.ModeCharDevice) != 0
}

var descriptorDir = regexp.MustCompile(`^(?:/dev|/proc/(\d+)(?:/task/\d+)?)/fd$`)

// descriptor reports whether a path is an entry in a process's directory of descriptors, and
// whether that process is this one.
func descriptor(path string) (fd int, own, found bool) {
	dir, name := filepath.Split(path)
	number, err := strconv.ParseUint(name, 10, 31)
	if err != nil {
		return 0, false, false
	}
	dir, _ = filepath.EvalSymlinks(dir + ".")
	dir, _ = filepath.Abs(dir)
	match := descriptorDir.FindStringSubmatch(dir)
	if match == nil {
		return 0, false, false
	}
	self, _ := os.Readlink("/proc/self")
	return int(number), match[1] == "" || match[1] == self, true
}

func isStdout(info fs.FileInfo) bool {
	stdout, err := os.Stdout.Stat()
	return err == nil && os.SameFile(info, stdout)
}

// SharesStdout reports whether the stream's reader also gets what is printed on standard output.
// Another name for a terminal or for /dev/null does not count, since no program reads from those.
func (s Stream) SharesStdout() bool {
	info, err := os.Stat(s.path)
	return s.fd == unix.Stdout || err == nil && info.Mode()&fs.ModeCharDevice == 0 && isStdout(info)
}

// Check reports why the stream could not be written. It does not open a named pipe, whose reader
// would take the closing for the end of the data.
func (s Stream) Check() error {
	if s.fd == noDescriptor {
		return s.blame(unix.Access(s.path, unix.W_OK))
	}
	// Go opens everything with close-on-exec. Such a descriptor is therefore one of this program's
	// own files, and not one that the caller has passed in.
	if flags, err := unix.FcntlInt(uintptr(s.fd), unix.F_GETFD, 0); err != nil || flags&unix.FD_CLOEXEC != 0 {
		return s.blame(errors.New("the descriptor is not open"))
	}
	if flags, err := unix.FcntlInt(uintptr(s.fd), unix.F_GETFL, 0); err != nil || flags&unix.O_ACCMODE == unix.O_RDONLY {
		return s.blame(errors.New("the descriptor is open only for reading"))
	}
	return nil
}

// Open returns a file for the caller to write and close. On a named pipe it waits for a reader.
func (s Stream) Open() (*os.File, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	if s.fd == noDescriptor {
		return os.OpenFile(s.path, os.O_WRONLY|os.O_APPEND|unix.O_NOCTTY, 0)
	}
	// A duplicate shares the descriptor's position in its file. Opening the path again would not.
	duplicate, err := unix.FcntlInt(uintptr(s.fd), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, s.blame(err)
	}
	return os.NewFile(uintptr(duplicate), s.path), nil
}

func (s Stream) blame(err error) error {
	if err == nil {
		return nil
	}
	return &fs.PathError{Op: "write", Path: s.path, Err: err}
}
