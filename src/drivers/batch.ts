import { Display } from '../terminal/display.ts';
import { FOOTER_ROWS } from '../terminal/map-file.ts';
import { Disconnected, type Draw, type Message, type Reply, type Size, type Terminal } from '../terminal/screen.ts';

/** A page of a line printer. */
const PAGE: Size = { rows: 66, columns: 133 };

export const conditionCodes = { success: 0, commandFailed: 8 } as const;

export interface BatchOutput {
  print(lines: readonly string[]): void;
  /** `line` is that of the command which caused the message. */
  report(message: Message, line: number): void;
}

/** A terminal without a user: it answers each prompt with the next command, and prints all other screens whole. */
export class Batch implements Terminal {
  conditionCode: number = conditionCodes.success;
  private line = 0;

  constructor(
    private readonly commands: readonly string[],
    private readonly output: BatchOutput,
  ) {}

  async exchange(draw: Draw): Promise<Reply> {
    const display = new Display(draw(PAGE), PAGE);
    const { key, message } = display.screen.unattended ?? { key: 'PF3' };
    if (message?.error) this.conditionCode = conditionCodes.commandFailed;
    if (message && this.line > 0) this.output.report(message, this.line);
    if (key) {
      this.output.print(withoutGaps(display.lines().slice(0, -FOOTER_ROWS)));
      return display.reply(key);
    }
    const command = this.nextCommand();
    this.output.print([` NEXT ${command}`]);
    return { ...display.reply('ENTER'), modified: new Map([[display.field?.name ?? '', command]]) };
  }

  private nextCommand(): string {
    while (this.line < this.commands.length) {
      const command = this.commands[this.line++]?.trim();
      if (command && !/^(?:\/\*|\*(?: |$))/.test(command)) return command;
    }
    throw new Disconnected();
  }
}

function withoutGaps(lines: readonly string[]): string[] {
  const content = lines.filter((line) => !/^ Command =+>$/.test(line));
  return [
    ...content.filter((line, index) => line !== '' || content[index - 1] !== ''),
    ...(content.at(-1) === '' ? [] : ['']),
  ];
}
