import { startDemoServer } from './server.mjs';

const { PORT } = process.env;

try {
  const { address } = await startDemoServer(PORT ? Number(PORT) : 8080);
  console.log(`The demo is at ${address}`);
} catch (error) {
  console.error(`The demo could not start: ${error.message}\nSet PORT to a free port from 0 to 65535.`);
  process.exitCode = 1;
}
