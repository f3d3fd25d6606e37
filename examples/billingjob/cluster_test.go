//go:build unix

package main

import (
	"crypto/rand"
	"database/sql"
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// cluster is a PostgreSQL server of a test's own, on loopback.
type cluster struct {
	bin, dir, password string
	port               int
	owner              *syscall.Credential // set for root, as whom PostgreSQL will not run
}

func startCluster(t testing.TB) *cluster {
	t.Helper()
	if testing.Short() {
		t.Skip("needs PostgreSQL")
	}
	// Not t.TempDir, which another user may not enter.
	c := &cluster{bin: postgresFolder(t), dir: must(os.MkdirTemp("", "billingjob")), password: rand.Text()}
	t.Cleanup(func() {
		_ = c.command("pg_ctl", "stop", "-D", "data", "-m", "immediate").Run()
		ok(t, os.RemoveAll(c.dir))
	})
	passwordFile := filepath.Join(c.dir, "password")
	ok(t, os.WriteFile(passwordFile, []byte(c.password), 0o600))
	if os.Geteuid() == 0 {
		nobody := must(user.Lookup("nobody"))
		uid, gid := must(strconv.Atoi(nobody.Uid)), must(strconv.Atoi(nobody.Gid))
		c.owner = &syscall.Credential{Uid: uint32(uid), Gid: uint32(gid)}
		ok(t, os.Chown(c.dir, uid, gid))
		ok(t, os.Chown(passwordFile, uid, gid))
	}
	c.run(t, "initdb", "-D", "data", "-U", "billing", "-A", "scram-sha-256", "--pwfile", passwordFile, "-E", "UTF8", "--no-locale", "--no-sync")
	free := must(net.Listen("tcp", "127.0.0.1:0"))
	c.port = free.Addr().(*net.TCPAddr).Port
	ok(t, free.Close())
	c.start(t)
	return c
}

func postgresFolder(t testing.TB) string {
	if debian, _ := filepath.Glob("/usr/lib/postgresql/*/bin/initdb"); len(debian) > 0 {
		return filepath.Dir(debian[len(debian)-1])
	}
	initdb, err := exec.LookPath("initdb")
	if err != nil {
		t.Fatal("install PostgreSQL, or pass -short: ", err)
	}
	return filepath.Dir(initdb)
}

func (c *cluster) start(t testing.TB) {
	t.Helper()
	c.run(t, "pg_ctl", "start", "-D", "data", "-l", "log", "-o", fmt.Sprintf("-h 127.0.0.1 -p %d -k ''", c.port))
}

func (c *cluster) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(filepath.Join(c.bin, name), args...)
	cmd.Dir, cmd.SysProcAttr = c.dir, &syscall.SysProcAttr{Credential: c.owner}
	return cmd
}

func (c *cluster) run(t testing.TB, name string, args ...string) {
	t.Helper()
	if out, err := c.command(name, args...).CombinedOutput(); err != nil {
		log, _ := os.ReadFile(filepath.Join(c.dir, "log"))
		t.Fatalf("%s: %v\n%s%s", name, err, out, log)
	}
}

func (c *cluster) url(database string) string {
	return fmt.Sprintf("postgres://billing:%s@127.0.0.1:%d/%s?sslmode=disable", c.password, c.port, database)
}

// newDatabase returns the URL of an empty database.
func (c *cluster) newDatabase(t testing.TB) string {
	t.Helper()
	name := "db_" + strings.ToLower(rand.Text())
	admin := must(sql.Open("pgx", c.url("postgres")))
	must(admin.Exec("CREATE DATABASE " + name))
	ok(t, admin.Close())
	return c.url(name)
}

// newSite returns a site whose batches are all worked by n other processes,
// which the server knows as worker0, worker1 and so on.
func (c *cluster) newSite(t testing.TB, n int, timeout time.Duration) (*site, []*process) {
	t.Helper()
	url := c.newDatabase(t)
	workers := make([]*process, n)
	for i := range workers {
		workers[i] = startProgram(t, timeout, "-worker", "-db", fmt.Sprint(url, "&application_name=worker", i))
	}
	return newSite(t, url), workers
}
