// A teacher writes a lesson, a student takes it, and the teacher reads the answers.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { serveFolder } from "../../../support/browser.js";
import { startCollecting } from "../../../support/command.js";
import { useWatchedPages } from "../../../support/host-page.js";
import { button, eventually, slider } from "../../../support/playground.js";
import { auditScreen } from "../../access/audit.js";

const newPage = useWatchedPages();
const fill = (page: Page, label: string, text: string) =>
  page.getByRole("textbox", { name: label, exact: true }).fill(text);
const unfold = (page: Page, name: string) => page.locator("summary", { hasText: name }).click();

async function writeLesson(page: Page, receiver: string): Promise<void> {
  await button(page, "Write a lesson").click();
  await unfold(page, "About the lesson");
  await page.getByRole("textbox", { name: "Address of your" }).fill(receiver);
  await button(page, "Capture the scene as a step").click();
  await fill(page, "Step’s title", "The end");
  for (const _ of [1, 2]) await slider(page, "Listener").press("Shift+ArrowLeft");
  await button(page, "Capture the scene as a step").click();
  await fill(page, "Step’s title", "The <b>start</b>");
  await fill(page, "Text", "From here it shifts");

  await unfold(page, "Choices");
  await button(page, "Add the scene on screen as a choice").click();
  await page.getByRole("radio", { name: "Multiband upmixer" }).check();
  await button(page, "Add the scene on screen as a choice").click();
  await unfold(page, "Figures");
  await button(page, "Add a column").click();
  await page.getByLabel("Put a figure in the text").selectOption("Image shift: Choice 1");
  await fill(page, "Label of choice 1", "Fixed");

  await unfold(page, "Questions");
  await button(page, "Add a goal").click();
  await fill(page, "Goal: what you ask", "Keep it under 8°.");
  await button(page, "Add the listener’s seat").click();
  await button(page, "Add a number").click();
  await fill(page, "Number: what you ask", "Half of three?");
  await fill(page, "Answer", "1,5");
  await fill(page, "Within", "0");
  await button(page, "Add a choice").click();
  await fill(page, "Choice: what you ask", "Which?");
  await fill(page, "Option 1", "This");
  await fill(page, "Option 2", "That");
  await button(page, "Move step 2 up").click();
}

test("a lesson goes from the editor to a table of answers", { timeout: 120_000 }, async () => {
  const folder = mkdtempSync(join(tmpdir(), "sweetspot-"));
  const [site, receiver] = await Promise.all([serveFolder(), startCollecting(folder)]);
  onTestFinished(() => {
    site.close();
    rmSync(folder, { recursive: true });
  });
  const teacher = await newPage();
  await teacher.goto(`${site.url}#learn`);
  await writeLesson(teacher, receiver.url);

  await teacher.reload();
  await button(teacher, "Preview").click();
  await teacher
    .getByRole("alert")
    .getByText(/title must not be empty/i)
    .waitFor();
  await fill(teacher, "Lesson’s title", "Sofas");
  await teacher
    .getByRole("alert")
    .getByText(/step 1: question 3: a choice needs its "answer"/i)
    .waitFor();
  await unfold(teacher, "Questions");
  await teacher.getByRole("radio", { name: "Option 2 is right" }).check();
  await auditScreen(teacher, "ss-map-layer svg");
  await button(teacher, "Preview").click();
  await teacher.getByRole("link", { name: "Back to writing" }).waitFor();

  const student = await newPage();
  await student.goto(teacher.url());
  await student.getByRole("heading", { name: "The <b>start</b>" }).waitFor();
  await student.getByText("From here it shifts 29.8°").waitFor();
  const question = (id: string) => student.getByRole("form", { name: `Question ${id}` });
  const check = async (id: string, verdict: string) => {
    await question(id).getByRole("button").click();
    await question(id).getByText(verdict).waitFor();
  };
  await check("1.1", "Not there yet");
  await student.getByRole("radio", { name: "Choice 2" }).check();
  await check("1.1", "Reached");
  await question("1.2").getByRole("textbox").fill("one");
  await check("1.2", "cannot be read as a number");
  await question("1.2").getByRole("textbox").fill("1.5");
  await check("1.2", "Right: 1.5");
  await question("1.3").getByLabel("This").check();
  await check("1.3", "Not This");
  await auditScreen(student, "ss-question");

  await student.getByRole("link", { name: "Next", exact: true }).click();
  await student.getByRole("button", { name: "Send to" }).click();
  await student.getByText("Type your name first").waitFor();
  await fill(student, "Your name", "Student 1");
  await student.getByRole("button", { name: "Send to" }).click();
  await student.getByText("Your answers have arrived").waitFor();
  await fill(student, "Your name", "<i>Student 2</i>");
  const [saved] = await Promise.all([
    student.waitForEvent("download"),
    button(student, "Save as a file").click(),
  ]);

  const [posted] = readdirSync(join(folder, "hand-ins"));
  const files = [
    [posted!, join(folder, "hand-ins", posted!)],
    [saved.suggestedFilename(), await saved.path()],
  ];
  await teacher.locator("header input[type=file]").setInputFiles(
    files.map(([name, path]) => ({
      name: name!,
      mimeType: "text/plain",
      buffer: readFileSync(path!),
    })),
  );
  await eventually(() => teacher.getByRole("rowheader").allInnerTexts()).toEqual([
    expect.stringContaining("<i>Student 2</i>"),
    expect.stringContaining("Student 1"),
    "Right, of 2 handed in",
  ]);
  await auditScreen(teacher, "ss-class table");
  const [csv] = await Promise.all([
    teacher.waitForEvent("download"),
    button(teacher, "CSV").click(),
  ]);
  expect(readFileSync(await csv.path(), "utf8")).toMatch(
    /^Student 1,\S+,2,3,0\.0°,1,2,1\.5,1,1,This,0,1$/m,
  );
});
