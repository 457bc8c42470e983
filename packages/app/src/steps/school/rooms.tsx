import type { Room } from "@blockplan/solver";
import type { VNode } from "preact";
import { put } from "../../school/parts.ts";
import { removeRoom, roomEntry } from "../../school/staff.ts";
import { editSchool } from "../../state/edits.ts";
import { AddField, NumberField } from "../../ui/fields.tsx";
import { TableHead } from "../../ui/table-head.tsx";
import type { PartProps } from "./school-step.tsx";

export function Rooms({ resolved: { rooms, blocks } }: PartProps): VNode {
  return (
    <>
      <h2>Rooms</h2>
      <p class="muted">
        List only the kinds of room that are scarce, such as labs. Fill in a block if it has more or fewer. Say which
        courses need them under Courses.
      </p>
      {rooms.length > 0 && (
        <div class="panel scrolls">
          <table class="entries">
            <TableHead headers={["Kind of room", "How many", ...blocks.map((block) => `In ${block}`), "Remove"]} />
            <tbody>
              {rooms.map((room) => (
                <RoomRow key={room.id} room={room} blocks={blocks} />
              ))}
            </tbody>
          </table>
        </div>
      )}
      <AddField
        label="A new kind of room"
        action="Add the room"
        onAdd={(id) => editSchool(`Added ${id}`, (school) => roomEntry(school, id))}
      />
    </>
  );
}

function RoomRow({ room: { id, count, countIn }, blocks }: { room: Room; blocks: readonly string[] }): VNode {
  const label = `Changed the rooms of the kind ${id}`;
  function setCountIn(block: string, own?: number): void {
    const counts = [...new Map<string, number | undefined>(countIn).set(block, own)].flatMap(([each, rooms]) =>
      rooms === undefined ? [] : [[each, rooms]],
    );
    editSchool(label, (school) =>
      put(roomEntry(school, id), "countIn", counts.length > 0 ? Object.fromEntries(counts) : undefined),
    );
  }
  return (
    <tr>
      <th scope="row">{id}</th>
      <td>
        <NumberField
          label={`Rooms of the kind ${id}`}
          hidesLabel
          value={count}
          onCommit={(rooms) => editSchool(label, (school) => put(roomEntry(school, id), "count", rooms))}
        />
      </td>
      {blocks.map((block) => (
        <td key={block}>
          <NumberField
            label={`${id} in ${block}`}
            hidesLabel
            placeholder={String(count)}
            value={countIn.get(block)}
            onCommit={(own) => setCountIn(block, own)}
          />
        </td>
      ))}
      <td>
        <button
          type="button"
          aria-label={`Remove ${id}`}
          onClick={() => editSchool(`Removed ${id}`, (school) => removeRoom(school, id))}
        >
          Remove
        </button>
      </td>
    </tr>
  );
}
