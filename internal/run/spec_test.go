package run

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestTheDefaultLayoutUsesEveryCoreOnce(t *testing.T) {
	for _, c := range []struct {
		given Layout
		cores int
		want  []int
	}{
		{Layout{}, 1, []int{1}},
		{Layout{}, 2, []int{2}},
		{Layout{}, 4, []int{2, 2}},
		{Layout{}, 5, []int{2, 2, 1}},
		{Layout{Islands: 3}, 8, []int{3, 3, 2}},
		{Layout{Islands: 3}, 2, []int{1, 1, 1}},
		{Layout{Workers: 1}, 2, []int{1, 1}},
		{Layout{Workers: 4}, 2, []int{4}},
		{Layout{2, 3}, 64, []int{3, 3}},
	} {
		if got := (Spec{Layout: c.given, Cores: c.cores}).IslandSizes(); !slices.Equal(got, c.want) {
			t.Errorf("%+v on %d cores: got %v, want %v", c.given, c.cores, got, c.want)
		}
	}
}

func TestDurations(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"0": 0, "90": 90 * time.Second, "1.5": 1500 * time.Millisecond, "1h30m": 90 * time.Minute, "3d": 72 * time.Hour,
		"-1s": -1, "soon": -1, "NaN": -1, "inf": -1, "1e30": -1, "": -1,
	} {
		if got, err := ParseDuration(text); got != max(want, 0) || (err != nil) != (want < 0) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestZeroIsTheDefaultUnlessItWasTyped(t *testing.T) {
	plan, err := Spec{}.Plan()
	if err != nil || plan.Algorithm.Name != "auto" || plan.Policy != "adaptive" || plan.Migration != DefaultMigration || plan.CheckpointInterval != 30*time.Second {
		t.Errorf("got %+v, %v", plan, err)
	}
	for _, name := range []Setting{
		"stop-at", "colors", "iterations", "policy", "migration", "migrants", "migration-interval", "checkpoint-interval",
		"distance", "islands", "workers", "run", "algorithm",
	} {
		if err := (Spec{}).Validate(name); err == nil || !strings.Contains(err.Error(), string(name)) || strings.Contains(err.Error(), "--") {
			t.Errorf("a typed zero for %s gave %v", name, err)
		}
	}
	if err := (Spec{}).Validate("time", "seed"); err != nil {
		t.Errorf("no time limit and the seed 0 gave %v", err)
	}
}

func TestAFrontEndSpellsTheSettingsAndNothingElse(t *testing.T) {
	fault, ok := errors.AsType[*SettingError](Spec{Algorithm: "dsatur", Params: map[string]string{"set": "1"}}.Validate())
	if !ok {
		t.Fatal("the error carries no setting")
	}
	got := fault.Worded(func(s Setting) string { return "<" + string(s) + ">" })
	if want := `<set> for dsatur: there is no parameter "set"`; !strings.HasPrefix(got, want) {
		t.Errorf("got %s", got)
	}
}

func TestARunsNameIsOnePartOfAKey(t *testing.T) {
	if (Spec{Name: "a/islands"}).Validate() == nil {
		t.Error("a name with a slash passed")
	}
}

// fill sets every field to something other than zero. It fails on a field that is not plain data.
func fill(t *testing.T, v reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			fill(t, v.Field(i))
		}
	case reflect.String:
		v.SetString("x")
	case reflect.Bool:
		v.SetBool(true)
	case reflect.Int, reflect.Int64:
		v.SetInt(7)
	case reflect.Uint64:
		v.SetUint(1<<64 - 1)
	case reflect.Slice:
		v.Set(reflect.ValueOf([]string{"x"}))
	case reflect.Map:
		v.Set(reflect.ValueOf(map[string]string{"x": "y"}))
	default:
		t.Fatalf("a %s is not plain data", v.Type())
	}
}

func TestEveryFieldOfASpecIsSerialized(t *testing.T) {
	var spec, viaJSON, viaGob Spec
	fill(t, reflect.ValueOf(&spec).Elem())
	text, err := json.Marshal(spec)
	var stream bytes.Buffer
	if err := errors.Join(err, json.Unmarshal(text, &viaJSON), gob.NewEncoder(&stream).Encode(spec), gob.NewDecoder(&stream).Decode(&viaGob)); err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(spec, viaJSON) || !reflect.DeepEqual(spec, viaGob) {
		t.Errorf("%+v came back as %+v and %+v", spec, viaJSON, viaGob)
	}
}
