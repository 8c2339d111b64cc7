package main

import (
	"context"
	"log/slog"
	"os"
	"os/signal"
	"syscall"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// After the first signal, a second ends the process at once.
	context.AfterFunc(ctx, stop)

	if err := consume(ctx, newRouter()); err != nil {
		slog.Error("Failed", "error", err)
		os.Exit(1)
	}
	slog.Info("Stopped")
}
