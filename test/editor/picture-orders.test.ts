import { expect, test } from 'vitest';
import { PictureOrders } from '../../src/editor/panel/picture-orders';
import { parseWebviewMessage } from '../../src/protocol/panel';

function placeOrder() {
  const heard = [];
  const controller = new AbortController();
  const orders = new PictureOrders((message) => heard.push(message));
  return { heard, controller, orders, picture: orders.place({ plot: {}, to: 'file' }, controller.signal) };
}

test('an order is repeated until it is answered', async () => {
  const { heard, orders, picture } = placeOrder();
  orders.repeat();
  orders.settle(heard[0].id, { png: 'data' });
  orders.repeat();
  expect(heard).toEqual([heard[0], heard[0]]);
  await expect(picture).resolves.toBe('data');
});

test('an order ends with its panel, or when it is cancelled', async () => {
  const [closed, cancelled] = [placeOrder(), placeOrder()];
  closed.orders.dispose();
  cancelled.controller.abort();
  await expect(closed.picture).rejects.toThrow('closed');
  await expect(cancelled.picture).rejects.toThrow('cancelled');
});

test.each([
  { type: 'export', request: { subject: { kind: 'checks' }, format: 'png', to: 'file' } },
  { type: 'export', request: { subject: { kind: 'checks' }, format: 'html', to: 'file' } },
  { type: 'export', request: { subject: { kind: 'plot' }, format: 'csv', to: 'file' } },
  { type: 'picture', id: 1, outcome: { png: 'not a picture' } },
])('%j is refused', (message) => expect(() => parseWebviewMessage(message)).toThrow('invalid message'));
