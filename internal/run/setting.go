package run

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Setting names one thing that a user can set in a Spec, such as "stop-at". Each front end has its
// own spelling of it: a flag, a field of a form, or a field of a struct.
type Setting string

// SettingError is a fault in a Spec whose message mentions settings. Error gives their plain
// names, and Worded lets a front end spell them as its users know them.
type SettingError struct {
	format string
	args   []any
}

func settingErrorf(format string, args ...any) error { return &SettingError{format, args} }

func (e *SettingError) Error() string { return fmt.Sprintf(e.format, e.args...) }

// Worded returns the message with each setting as spell writes it.
func (e *SettingError) Worded(spell func(Setting) string) string {
	args := slices.Clone(e.args)
	for i, arg := range args {
		if setting, ok := arg.(Setting); ok {
			args[i] = spell(setting)
		}
	}
	return fmt.Sprintf(e.format, args...)
}

// ParseDuration reads a time as users type it: in Go's form such as 1h30m, in plain seconds, or in
// days such as 3d.
func ParseDuration(text string) (time.Duration, error) {
	number, unit := text, time.Second
	if days, ok := strings.CutSuffix(text, "d"); ok {
		number, unit = days, 24*time.Hour
	}
	value, err := time.ParseDuration(text)
	if x, notNumber := strconv.ParseFloat(number, 64); notNumber == nil && math.Abs(x*float64(unit)) < math.MaxInt64 {
		value, err = time.Duration(x*float64(unit)), nil
	}
	if err != nil || value < 0 {
		return 0, errors.New("expected a time such as 90s, 5m, 1h30m or 3d")
	}
	return value, nil
}

// Misusef returns a Misuse with a message as fmt.Errorf makes it.
func Misusef(format string, args ...any) error { return Misuse{Err: fmt.Errorf(format, args...)} }

// ParsePositive reads a whole number from 1.
func ParsePositive(text string) (int, error) {
	value, err := strconv.Atoi(text)
	if err != nil || value < 1 {
		return 0, errors.New("expected a whole number from 1")
	}
	return value, nil
}
