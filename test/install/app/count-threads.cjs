process.on("worker", () => console.error("a thread started"));
