import { answer } from "./answer.ts";
import type { Question, Reply } from "./messages.ts";

function reply(message: Reply): void {
  postMessage(message);
}

addEventListener("message", async ({ data }: MessageEvent<Question>) => {
  const report = (done: number, total: number, label: string): void =>
    reply({ share: done / total, label });
  reply({ answer: await answer(data, report) });
});
