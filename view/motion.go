package view

import (
	"cmp"
	"math"
	"time"
)

// A Motion is a way for a [Value] to reach a target: a [Tween] or a [Spring].
type Motion interface {
	curve(from, velocity, to float64) curve
}

// A curve is a movement as a closed form of elapsed seconds, so it does not
// depend on the frame rate or on frames being missed.
type curve struct {
	to       float64
	coasting bool // nobody chose to, so being cut short does not jump there
	at       func(t float64) (value, velocity float64, done bool)
}

// A Tween takes a fixed time.
type Tween struct {
	Duration time.Duration
	// Easing maps the fraction of the time that has passed to the fraction of
	// the way. If it is nil, [EaseOut] is used.
	Easing func(t float64) float64
}

// Linear is the easing that keeps an even pace.
func Linear(t float64) float64 { return t }

// EaseIn is the easing that starts slowly.
func EaseIn(t float64) float64 { return t * t * t }

// EaseOut is the easing that ends slowly.
func EaseOut(t float64) float64 { return 1 - EaseIn(1-t) }

// EaseInOut is the easing that starts and ends slowly.
func EaseInOut(t float64) float64 {
	if t < 0.5 {
		return EaseIn(2*t) / 2
	}
	return 1 - EaseIn(2-2*t)/2
}

func (w Tween) curve(from, _, to float64) curve {
	ease, total := w.Easing, w.Duration.Seconds()
	if ease == nil {
		ease = EaseOut
	}
	return curve{to: to, at: func(t float64) (float64, float64, bool) {
		if t >= total {
			return to, 0, true
		}
		const step = 1e-4
		f := t / total
		way := ease(f)
		return from + (to-from)*way, (to - from) * (ease(min(1, f+step)) - way) / (step * total), false
	}}
}

// A Spring pulls a unit mass to the target. The zero value is brisk and does not overshoot.
type Spring struct {
	// Stiffness is the force for each unit of distance. If it is 0, 400 is used.
	Stiffness float64
	// Damping is the damping ratio: under 1 it bounces, and over 1 it creeps.
	// If it is 0, 1 is used.
	Damping float64
}

// springRest is the fraction of a spring's first swing that counts as rest.
const springRest = 5e-4

func (s Spring) curve(from, v0, to float64) curve {
	k, zeta := cmp.Or(s.Stiffness, 400), cmp.Or(s.Damping, 1)
	if !(k > 0 && zeta > 0) || math.IsInf(k+zeta, 0) {
		panic("view: a Spring's Stiffness and Damping must be finite and not negative")
	}
	omega, x0 := math.Sqrt(k), from-to
	decay, rest := zeta*omega, springRest*math.Hypot(x0, v0/omega)
	w := omega * math.Sqrt(math.Abs(1-zeta*zeta))
	return curve{to: to, at: func(t float64) (float64, float64, bool) {
		// In each regime x = x0·even + (v0 + decay·x0)·odd.
		var even, odd float64
		switch e := math.Exp(-decay * t); {
		case zeta < 1:
			even, odd = e*math.Cos(w*t), e*math.Sin(w*t)/w
		case zeta == 1:
			even, odd = e, e*t
		default:
			slow, fast := math.Exp((w-decay)*t), math.Exp((-w-decay)*t)
			even, odd = (slow+fast)/2, (slow-fast)/(2*w)
		}
		x, v := x0*even+(v0+decay*x0)*odd, v0*even-(decay*v0+k*x0)*odd
		return to + x, v, math.Hypot(x, v/omega) <= rest
	}}
}

// Android's fling, at 160 units to the inch: a throw at speed v lasts
// (flingInflexion·v/flingFriction)^(1/(flingRate-1)) seconds, and covers
// flingInflexion of the distance that it would without friction.
const (
	flingRate      = 2.358
	flingInflexion = 0.35
	flingFriction  = 0.015 * 9.807 * 39.37 * 160 * 0.84
)

func flingCurve(from, velocity, lo, hi float64) curve {
	total := math.Pow(flingInflexion*math.Abs(velocity)/flingFriction, 1/(flingRate-1))
	distance := flingInflexion * velocity * total
	to := max(lo, min(from+distance, hi))
	return curve{to: to, coasting: true, at: func(t float64) (float64, float64, bool) {
		if t >= total {
			return to, 0, true
		}
		// This power of the time left starts at the speed of the throw.
		left := 1 - t/total
		speed := math.Pow(left, 1/flingInflexion-1)
		value := from + distance*(1-speed*left)
		return value, velocity * speed, (to-value)*velocity <= 0
	}}
}
