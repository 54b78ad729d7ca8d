package procs

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// newSetting returns a setting that has adopted n, or with 0 the runtime's default.
func newSetting(t *testing.T, n int) *setting {
	before := runtime.GOMAXPROCS(0)
	t.Cleanup(func() {
		runtime.GOMAXPROCS(before)
		raised.Store(nil)
	})
	runtime.SetDefaultGOMAXPROCS()
	runtime.GOMAXPROCS(n)
	s := new(setting)
	s.adopt()
	return s
}

func TestTheSettingComesBackAsItWas(t *testing.T) {
	automatic := newSetting(t, 0).base
	for _, n := range []int{0, 1, automatic, automatic + 1} {
		s := newSetting(t, n)
		base := s.base
		for range 2 {
			for _, to := range []int{base + 5, base + 9, base} {
				s.set(to)
				require.Equal(t, to, runtime.GOMAXPROCS(0))
				require.Equal(t, base, Base())
			}
			require.Equal(t, n == 0, isAutomatic(base), "from %d", n)
		}
	}
}

func TestTheProgramsValueStands(t *testing.T) {
	for _, raise := range []int{0, 9} {
		for _, n := range []int{1, runtime.NumCPU() + 2} {
			s := newSetting(t, runtime.NumCPU()+1)
			s.set(s.base + raise)
			runtime.GOMAXPROCS(n)
			assert.False(t, s.owns(n))
			s.set(s.base + 20)
			s.set(s.base)
			assert.Equal(t, n, runtime.GOMAXPROCS(0))
			assert.Equal(t, n, Base())

			s.adopt()
			assert.True(t, s.owns(n))
			assert.Equal(t, n, s.base)
		}
	}
}

func TestARaisedValueThatTheProgramPutsBackIsStillGivenBack(t *testing.T) {
	s := newSetting(t, 3)
	s.set(9)
	runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	s.set(s.base)
	assert.Equal(t, 3, runtime.GOMAXPROCS(0))
}

func TestAValueOfTheProgramsIsNotTouchedEvenBriefly(t *testing.T) {
	s := newSetting(t, runtime.NumCPU()+1)
	runtime.GOMAXPROCS(1)
	before := worldStops()
	assert.False(t, s.owns(1))
	assert.Equal(t, before, worldStops())
}
