package db

import "database/sql"

type Store interface {
	All() ([]string, error)
	Add(string) error
}

type sqlStore struct{ *sql.DB }

func Open(path string) (Store, error) {
	db, err := sql.Open("sqlite", path)
	if err != nil {
		return nil, err
	}
	return &sqlStore{db}, db.Ping()
}

func (s *sqlStore) Add(title string) error {
	_, err := s.Exec("insert into todo values (?)", title)
	return err
}

func (s *sqlStore) All() (all []string, err error) {
	rows, err := s.Query("select title from todo")
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		var title string
		rows.Scan(&title)
		all = append(all, title)
	}
	return all, rows.Err()
}
