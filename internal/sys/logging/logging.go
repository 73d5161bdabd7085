// Package logging leads the logs of etcd, gRPC and child processes into go-hclog.
package logging

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/go-hclog"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"
	"google.golang.org/grpc/grpclog"
)

// Zap returns a logger for etcd. Atoll reports etcd's troubles in its own words, so etcd's errors
// and warnings are logged only at the debug level, and its other lines at the trace level. A panic
// or a fatal error is still logged as an error.
func Zap(log hclog.Logger) *zap.Logger { return zap.New(core{log}) }

type core struct{ log hclog.Logger }

func demote(level zapcore.Level) hclog.Level {
	switch {
	case level > zapcore.ErrorLevel:
		return hclog.Error
	case level >= zapcore.WarnLevel:
		return hclog.Debug
	}
	return hclog.Trace
}

func (c core) Enabled(level zapcore.Level) bool {
	return level > zapcore.DebugLevel && demote(level) >= c.log.GetLevel()
}

func (c core) With(fields []zapcore.Field) zapcore.Core { return core{c.log.With(zapPairs(fields)...)} }

func (c core) Check(entry zapcore.Entry, checked *zapcore.CheckedEntry) *zapcore.CheckedEntry {
	if c.Enabled(entry.Level) {
		return checked.AddCore(entry, c)
	}
	return checked
}

func (c core) Write(entry zapcore.Entry, fields []zapcore.Field) error {
	c.log.Log(demote(entry.Level), entry.Message, zapPairs(fields)...)
	return nil
}

func (c core) Sync() error { return nil }

func zapPairs(fields []zapcore.Field) []any {
	encoder := zapcore.NewMapObjectEncoder()
	for _, f := range fields {
		f.AddTo(encoder)
	}
	return pairs(encoder.Fields)
}

func pairs(fields map[string]any) (out []any) {
	for _, key := range slices.Sorted(maps.Keys(fields)) {
		out = append(out, key, fields[key])
	}
	return out
}

// CaptureGRPC sends gRPC's global log to log. Call it before any other use of gRPC.
func CaptureGRPC(log hclog.Logger) {
	at := func(level hclog.Level) io.Writer {
		if level < log.GetLevel() {
			return io.Discard
		}
		return log.StandardWriter(&hclog.StandardLoggerOptions{ForceLevel: level})
	}
	grpclog.SetLoggerV2(grpclog.NewLoggerV2(at(hclog.Trace), io.Discard, at(hclog.Debug)))
}

// Relay repeats a child's JSON log lines on log, until r ends. Any other line, such
// as a panic's, is an error.
func Relay(log hclog.Logger, r io.Reader) {
	scanner := bufio.NewScanner(r)
	for scanner.Scan() {
		var fields map[string]any
		decoder := json.NewDecoder(strings.NewReader(scanner.Text()))
		decoder.UseNumber()
		if decoder.Decode(&fields) != nil || fields["@message"] == nil {
			log.Error(scanner.Text())
			continue
		}
		level, message := hclog.LevelFromString(fmt.Sprint(fields["@level"])), fmt.Sprint(fields["@message"])
		maps.DeleteFunc(fields, func(key string, _ any) bool { return strings.HasPrefix(key, "@") })
		log.Log(level, message, pairs(fields)...)
	}
	_, _ = io.Copy(io.Discard, r) // an overlong line must not block the child
}
