package measure

import "testing"

func TestMissesCountAsTheSlowestRuns(t *testing.T) {
	for _, c := range []struct {
		values  []float64
		q, want float64
	}{
		{[]float64{7}, 0.5, 7},
		{[]float64{4, 1, 2, 8}, 0.5, 3},
		{[]float64{4, 1, 2, 8}, 0.25, 1.75},
		{[]float64{Miss, 1, 5}, 0.5, 5},
		{[]float64{Miss, 1, 5, Miss}, 0.5, Miss},
		{[]float64{Miss, Miss}, 0.5, Miss},
		{[]float64{Miss, 1}, 0, 1},
	} {
		if got := Quantile(c.values, c.q); got != c.want {
			t.Errorf("quantile %g of %v is %g, want %g", c.q, c.values, got, c.want)
		}
	}
}
