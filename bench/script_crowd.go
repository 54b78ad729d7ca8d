package main

import (
	"syscall"
	"time"
)

// crowdSpan is how long keys are typed among a crowd.
const crowdSpan = 1500 * time.Millisecond

// advance moves a crowd's program to its next stage, which prints the given word.
func (s *session) advance(word string) error {
	s.process.Signal(syscall.SIGUSR1)
	_, err := s.process.Expect(word)
	return err
}

func (s *session) startCrowd() error {
	if _, err := s.process.Expect("ready"); err != nil {
		return err
	}
	return s.advance("started")
}

// amongCrowd starts the crowd, lets it get going, and has the program measure it while during runs.
func (s *session) amongCrowd(during func() error) error {
	if err := s.startCrowd(); err != nil {
		return err
	}
	time.Sleep(settle)
	if err := s.advance("measuring"); err != nil {
		return err
	}
	if err := during(); err != nil {
		return err
	}
	return s.advance("done")
}

func (s *session) typingInCrowd() error {
	key, err := s.typist(40 * time.Millisecond)
	if err != nil {
		return err
	}
	return s.amongCrowd(func() error {
		start := time.Now()
		more := func(int) bool { return time.Since(start) < crowdSpan }
		if err := s.typeWhile(key, more); err != nil {
			return err
		}
		time.Sleep(crowdSpan - time.Since(start)) // if a slow key has ended the typing
		return nil
	})
}

func (s *session) watchingCrowd() error {
	if err := s.focus(); err != nil {
		return err
	}
	return s.amongCrowd(func() error {
		time.Sleep(time.Second)
		return nil
	})
}

// firstKeyInCrowd times one key, a tenth of a second after the crowd has started.
func (s *session) firstKeyInCrowd() error {
	key, err := s.typist(40 * time.Millisecond)
	if err != nil {
		return err
	}
	if err := s.startCrowd(); err != nil {
		return err
	}
	time.Sleep(100 * time.Millisecond)
	return s.typeWhile(key, func(int) bool { return false })
}
